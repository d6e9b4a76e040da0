import { join } from 'node:path';
import { build } from 'vite';
import { sourceAliases } from '../../scripts/vite/source-aliases.js';

export const CLIENTS_PAGE = join(import.meta.dirname, '../browser/pages/clients/index.html');

/** Each package is replaced in the app and in the libraries that it uses. */
const VERSIONS = {
  'React 17': { 'react-dom/client': 'react-dom17', 'react-dom': 'react-dom17', react: 'react17' },
  'React 18': { 'react-dom': 'react-dom18', react: 'react18' },
  'React Redux 7': { 'react-redux': 'react-redux7' },
  'Redux 4': { redux: 'redux4' },
  'Redux Toolkit 1.9': { '@reduxjs/toolkit': 'rtk1' },
  'Zustand 4': { zustand: 'zustand4' },
};

const bundles = new Map();

/** One script, without the inspector, which meets it in the page as the extension would. */
export function bundleClient({ app, versions = [], mode = 'development' }) {
  const key = JSON.stringify([app, versions, mode]);
  const replaced = versions.flatMap((name) => Object.entries(VERSIONS[name]));
  const options = {
    configFile: false,
    logLevel: 'error',
    mode,
    define: { 'process.env.NODE_ENV': JSON.stringify(mode), global: 'globalThis' },
    oxc: { jsx: { development: false } },
    resolve: {
      alias: [...sourceAliases, ...replaced.map(([find, replacement]) => ({ find, replacement }))],
    },
    build: {
      write: false,
      minify: false,
      lib: { entry: join(CLIENTS_PAGE, '../apps', app), formats: ['es'] },
      rolldownOptions: { output: { minify: mode === 'production' } },
    },
  };
  if (!bundles.has(key)) bundles.set(key, build(options));
  return bundles.get(key).then(([{ output }]) => output[0].code);
}
