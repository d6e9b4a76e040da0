import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { projectRoot } from './run.js';

const docs = readdirSync(join(projectRoot, 'docs')).filter((name) => name.endsWith('.md'));
export const pages = ['README.md', ...docs.map((name) => `docs/${name}`)];

const FENCED = /^( *)```(\w*).*\n([^]*?)^\1```$/gm;

const read = (page) => readFileSync(join(projectRoot, page), 'utf8');

/**
 * A page's TypeScript blocks by file name. A first line such as `// store.ts` names a block, so that
 * others can import it; the rest are named for the line on which they start.
 */
export function examplesOf(page) {
  const text = read(page);
  const files = {};
  for (const { 2: language, 3: code, index } of text.matchAll(FENCED)) {
    if (language !== 'ts' && language !== 'tsx') continue;
    const line = text.slice(0, index).split('\n').length;
    const name = /^ *\/\/ ([\w./-]+\.tsx?)\n/.exec(code)?.[1] ?? `line-${line}.${language}`;
    if (name in files) throw new Error(`${page} has two blocks named ${name}. Rename one.`);
    files[name] = code;
  }
  return files;
}

const proseOf = (page) => read(page).replace(FENCED, '');

/** The targets of a page's links and images that are in this repository. */
export function relativeLinksOf(page) {
  const links = proseOf(page)
    .replace(/`[^`\n]*`/g, '')
    .matchAll(/\]\(([^)\s]+)\)/g);
  return [...links].map(([, target]) => target).filter((target) => !/^[a-z]+:/.test(target));
}

/** The anchors that GitHub gives a page's headings. */
export function anchorsOf(page) {
  return [...proseOf(page).matchAll(/^#+ (.+)$/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );
}
