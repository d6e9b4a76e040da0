import { build } from 'vite';
import { expect, it } from 'vitest';
import { sourceAliases } from '../../../../scripts/vite/source-aliases.js';

/** The production code of an app that uses these exports. */
async function bundle(names) {
  const app = {
    name: 'app',
    resolveId: (id) => (id === 'app' ? id : null),
    load: (id) =>
      id === 'app' ? `import { ${names} } from 'dataflow-kit/channel'; use(${names});` : null,
  };
  const { output } = await build({
    configFile: false,
    logLevel: 'silent',
    plugins: [app],
    resolve: { alias: sourceAliases },
    build: { write: false, rolldownOptions: { input: 'app' } },
  });
  return output[0].code;
}

it('ships the thread pool and the cache only to an app that uses them', async () => {
  const basics = 'Store, workerMiddleware, watcher, worker';
  const marks = ['postMessage', 'terminate', 'hardwareConcurrency', 'skipCache', 'CacheRemoved'];
  const marksIn = (code) => marks.filter((mark) => code.includes(mark));
  const extras = 'initializeMeowChannel, cachedWatcher, StoreCacheRegistry';
  expect(marksIn(await bundle(`${basics}, ${extras}`))).toEqual(marks);
  expect(marksIn(await bundle(basics))).toEqual([]);
});
