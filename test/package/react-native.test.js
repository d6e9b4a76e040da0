import { cpSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { portableTests } from '../support/portable-tests.js';
import { projectRoot, run } from './support/run.js';
import { installTools } from './support/tools.js';

it("the stores pass their tests as React Native's Babel preset compiles them", async () => {
  const folder = await installTools({
    '@babel/core': '7.29.21',
    '@react-native/babel-preset': '0.86.3',
    'fast-check': '4.11.1',
    'react-test-renderer': '19.3.1',
  });
  cpSync(join(import.meta.dirname, 'fixtures/react-native'), folder, { recursive: true });
  renameSync(join(folder, 'rendering.js'), join(folder, 'rendering.test.mjs'));
  // The inspector is for browsers, and a phone is no server.
  const files = portableTests('test/unit/core').filter((file) => !/inspection|server/.test(file));
  for (const name of [...files, 'test/support']) {
    cpSync(join(projectRoot, name), join(folder, name), { recursive: true });
  }
  const result = JSON.parse(await run(folder, '../node_modules/.bin/vitest', ['run', '--reporter=json']));
  expect(result.testResults.map(({ status }) => status)).toEqual(Array(files.length + 1).fill('passed'));
});
