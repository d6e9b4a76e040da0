import { join } from 'node:path';
import { buildExtension, zipExtension } from './build-extension.js';
import { buildLibrary } from './build-library.js';

const dist = join(import.meta.dirname, '../dist');

// `npm pack` passes standard output on, to scripts that expect only its own. CRXJS logs there.
console.log = console.error;

await buildLibrary(dist);
await buildExtension(join(dist, 'extension'));
zipExtension(join(dist, 'extension'), join(dist, 'dataflow-kit-extension.zip'));
console.error('Built the library in dist/, the extension in dist/extension/, and its zip.');
