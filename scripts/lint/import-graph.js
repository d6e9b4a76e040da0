import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { parseSync, Visitor } from 'oxc-parser';

const SOURCE_FILE = /\.tsx?$/;

/** Makes a visitor that calls `found` with the string literal of each import, types included. */
export function visitImports(found) {
  const visit = ({ source }) => {
    if (typeof source?.value === 'string') found(source);
  };
  return {
    ImportDeclaration: visit,
    ImportExpression: visit,
    ExportAllDeclaration: visit,
    ExportNamedDeclaration: visit,
    TSImportType: visit,
  };
}

/** The file that an import names, as a path from the root. A package gives undefined. */
export function resolveImport(root, file, specifier) {
  if (!specifier.startsWith('.')) return undefined;
  const path = posix.join(posix.dirname(file), specifier.replace(/\?.*/, ''));
  const sources = ['.ts', '.tsx'].map((ending) => path.replace(/\.js$/, ending));
  return sources.find((source) => existsSync(join(root, source))) ?? path;
}

/**
 * The two neighbours in one folder that an import joins. Each is a file or a whole subfolder, so
 * an import from `a/b/c.ts` to `a/d.ts` joins `a/b` and `a/d.ts`.
 */
export function neighboursOf(file, imported) {
  const [from, to] = [file.split('/'), imported.split('/')];
  const depth = from.findIndex((part, index) => part !== to[index]) + 1 || from.length;
  return [from.slice(0, depth).join('/'), to.slice(0, depth).join('/')];
}

function* sourceFiles(root, folders) {
  for (const folder of folders.filter((name) => existsSync(join(root, name)))) {
    for (const name of readdirSync(join(root, folder), { recursive: true })) {
      if (SOURCE_FILE.test(name)) yield `${folder}/${name.replaceAll('\\', '/')}`;
    }
  }
}

/** For each file and folder, the neighbours that it imports, each with one import that does so. */
export function readImportGraph(root, folders) {
  const graph = new Map();
  for (const file of sourceFiles(root, folders)) {
    const { program } = parseSync(file, readFileSync(join(root, file), 'utf8'));
    const visitor = visitImports(({ value }) => {
      const imported = resolveImport(root, file, value);
      if (!imported) return;
      const [from, to] = neighboursOf(file, imported);
      if (!graph.has(from)) graph.set(from, new Map());
      graph.get(from).set(to, `${file} imports ${imported}`);
    });
    new Visitor(visitor).visit(program);
  }
  return graph;
}

/** The shortest series of imports that leads from `start` to `goal`, if there is one. */
export function findRoute(graph, start, goal) {
  const routes = new Map([[start, []]]);
  for (const [place, route] of routes) {
    if (place === goal) return route;
    for (const [next, example] of graph.get(place) ?? []) {
      if (!routes.has(next)) routes.set(next, [...route, example]);
    }
  }
  return undefined;
}
