import { readFileSync } from 'node:fs';
import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';
import { inlineScripts } from '../scripts/vite/inline-scripts.js';
import { sourceAliases } from '../scripts/vite/source-aliases.js';
import { demoApi } from './server/demo-api.ts';

const { dependencies } = JSON.parse(
  readFileSync(new URL('../package.json', import.meta.url), 'utf8'),
);

export default defineConfig({
  root: import.meta.dirname,
  // Every folder with an index.html is a page of its own.
  appType: 'mpa',
  plugins: [react(), inlineScripts(), demoApi()],
  resolve: { alias: sourceAliases },
  // As it is in an app that has the library in node_modules, DevTools names the app's own lines.
  server: { sourcemapIgnoreList: (path) => !path.startsWith(import.meta.dirname) },
  optimizeDeps: {
    // Vite reloads the page when it meets a new dependency, and a reload would wipe the history.
    // The inspector loads most of its own on demand, so they are all bundled up front.
    include: [...Object.keys(dependencies), 'zustand/vanilla', 'react-dom', 'react-dom/client'],
  },
});
