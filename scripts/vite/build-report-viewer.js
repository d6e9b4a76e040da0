// Prints the report viewer as one minified script that is safe inside an HTML script element.
import { join } from 'node:path';
import { build } from 'vite';

const folder = join(import.meta.dirname, '../../inspector-overlay/viewer');

const [{ output }] = await build({
  configFile: false,
  root: folder,
  logLevel: 'error',
  define: { 'process.env.NODE_ENV': '"production"' },
  resolve: { alias: { 'virtual:dataflow-kit/report-viewer': join(folder, 'own-script.ts') } },
  build: {
    write: false,
    lib: { entry: join(folder, 'main.tsx'), formats: ['iife'], name: 'viewer' },
  },
});

// "<" can stand before these only in a string or a pattern, where the escape means the same.
// An HTML parser changes a carriage return or a NUL, after which the hash would no longer match.
const script = output[0].code.replace(/<(?=\/script|script|!--)/gi, '\\x3c').trim();
if (/[\r\0]/.test(script)) throw new Error('The viewer holds a character that HTML would change.');
process.stdout.write(script);
