import { join } from 'node:path';
import { buildExtension, zipExtension } from './build-extension.js';
import { buildLibrary } from './build-library.js';

const dist = join(import.meta.dirname, '../dist');

await buildLibrary(dist);
await buildExtension(join(dist, 'extension'));
zipExtension(join(dist, 'extension'), join(dist, 'dataflow-kit-extension.zip'));
// Not to standard output, which `npm pack --json` passes on from here.
console.error('Built the library in dist/, the extension in dist/extension/, and its zip.');
