import { readJson } from './files.js';
import { projectRoot } from './run.js';

/** The names by which an app imports the package's modules. Only tests import the one for Playwright. */
export const ENTRIES = Object.keys(readJson(projectRoot, 'package.json').exports)
  .filter((path) => !path.endsWith('.json') && path !== './playwright')
  .map((path) => path.replace('.', 'dataflow-kit'));

/** A module that prints the names which each of `entries` exports, as JSON. */
export const exportsOf = (entries) => `
  const names = {};
  for (const entry of ${JSON.stringify(entries)}) names[entry] = Object.keys(await import(entry));
  console.log(JSON.stringify(names));`;
