import { relative } from 'node:path';
import {
  findRoute,
  neighboursOf,
  readImportGraph,
  resolveImport,
  visitImports,
} from './import-graph.js';
import { checkFileImport, checkPackageImport, SOURCE_FOLDERS } from './layers.js';

/** An editor keeps the linter running, so the graph is read again once it is this old. */
const GRAPH_LIFETIME_MS = 5000;

let cached;

function graphOf(root) {
  if (cached?.root !== root || Date.now() - cached.readAt > GRAPH_LIFETIME_MS) {
    cached = { root, graph: readImportGraph(root, SOURCE_FOLDERS), readAt: Date.now() };
  }
  return cached.graph;
}

/** Makes a rule from a function that returns what is wrong with one import. */
function importRule(check) {
  return {
    create(context) {
      const root = context.cwd;
      const file = relative(root, context.filename).replaceAll('\\', '/');
      if (!SOURCE_FOLDERS.includes(file.split('/')[0])) return {};
      return visitImports((node) => {
        const imported = resolveImport(root, file, node.value);
        const message = check({ root, file, imported, specifier: node.value });
        if (message) context.report({ node, message });
      });
    },
  };
}

export default {
  meta: { name: 'layout' },
  rules: {
    direction: importRule(({ file, imported, specifier }) =>
      imported ? checkFileImport(file, imported) : checkPackageImport(file, specifier),
    ),
    'no-cycle': importRule(({ root, file, imported }) => {
      if (!imported) return undefined;
      const [from, to] = neighboursOf(file, imported);
      const wayBack = findRoute(graphOf(root), to, from);
      return wayBack && `${from} and ${to} import each other: ${wayBack.join('; ')}.`;
    }),
  },
};
