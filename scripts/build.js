import { join } from 'node:path';
import { buildExtension, buildForFirefox, zipExtension } from './build-extension.js';
import { buildLibrary } from './build-library.js';

const dist = join(import.meta.dirname, '../dist');

// `npm pack` passes standard output on, to scripts that expect only its own. CRXJS logs there.
console.log = console.error;

await buildLibrary(dist);
await buildExtension(join(dist, 'extension'));
await buildForFirefox(join(dist, 'extension-firefox'), { from: join(dist, 'extension') });
for (const name of ['extension', 'extension-firefox']) {
  zipExtension(join(dist, name), join(dist, `dataflow-kit-${name}.zip`));
}
console.error('Built the library in dist/, with the extension for Chrome and for Firefox.');
