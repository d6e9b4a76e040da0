import { createRequire } from 'node:module';
import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { installed } from './support/apps.js';
import { listFiles, readJson } from './support/files.js';
import { projectRoot, run, runModule } from './support/run.js';
import { installTools } from './support/tools.js';

let tools;

beforeAll(async () => {
  tools = await installTools({
    '@react-native/babel-preset': '0.89.1',
    '@babel/core': '7.29.21',
    'react-test-renderer': '19.3.1',
  });
});

it('React Native’s Babel preset compiles every published file of the stores', () => {
  const babel = createRequire(join(tools, 'package.json'))('@babel/core');
  const folder = join(installed('react-19'), 'node_modules/dataflow-kit/dist/core');
  const files = listFiles(folder).filter((name) => name.endsWith('.js'));
  expect(files).toContain('index.js');
  const options = { cwd: tools, presets: ['@react-native/babel-preset'], configFile: false };
  for (const file of files) babel.transformFileSync(join(folder, file), options);
});

it('both stores pass their tests in that form, with no FinalizationRegistry', async () => {
  const config = 'test/package/fixtures/react-native/vitest.config.js';
  const results = join(tools, 'results.json');
  const args = ['run', '--config', config, '--reporter=dot', '--reporter=json'];
  await run(projectRoot, 'node_modules/.bin/vitest', [...args, `--outputFile=${results}`], {
    PRESET_FOLDER: tools,
  });
  const names = readJson(results).testResults.map(({ name }) => name);
  for (const part of ['actions', 'state', 'reducer-store'])
    expect(names.join()).toContain(`test/unit/core/${part}/`);
});

it('a missing document is not taken for a server: an action in a layout effect is heard', async () => {
  const code = `
    Object.defineProperty(globalThis, 'navigator', { value: { product: 'ReactNative' } });
    globalThis.IS_REACT_ACT_ENVIRONMENT = true;
    const { act, createElement, useLayoutEffect } = await import('react');
    const { create } = await import('react-test-renderer');
    const { DataFlow, DataStore, defineAction } = await import('dataflow-kit');
    const { DataSyncNotifier } = await import('dataflow-kit/react');
    DataFlow.init(new (class extends DataStore {})());
    const Ping = defineAction('Ping', () => {});
    const heard = [];
    function Screen() {
      useLayoutEffect(() => void Ping.run(), []);
      return createElement(DataSyncNotifier, {
        actions: [[Ping, (_, status) => heard.push(status)]],
      });
    }
    await act(() => create(createElement(Screen)));
    console.log(JSON.stringify(heard));`;
  expect(await runModule(tools, code)).toContain('success');
});
