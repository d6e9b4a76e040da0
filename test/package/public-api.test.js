import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { CompilerState, Extractor, ExtractorConfig } from '@microsoft/api-extractor';
import { beforeAll, expect, it } from 'vitest';
import { apiReference, undocumentedNames } from './support/api-reference.js';
import { installed, packageFolder } from './support/apps.js';
import { readJson } from './support/files.js';
import { projectRoot } from './support/run.js';

// After a change that you mean, `npm run api:update` writes the listings in api/ and
// docs/api.md again.

/** API Extractor takes whatever is in a node_modules folder for another package, so it gets a copy. */
const copy = join(installed('react-19'), 'api');
const reports = join(copy, 'reports');

const ENTRIES = Object.entries(readJson(projectRoot, 'package.json').exports)
  .filter(([, targets]) => targets.types)
  .map(([path, { types }]) => ({
    name: path.replace('.', 'dataflow-kit').replaceAll('/', '-'),
    path: path.replace('.', 'dataflow-kit'),
    types: join(copy, types.default),
  }));

function configFor({ name, types }) {
  const compilerOptions = {
    strict: true,
    skipLibCheck: true,
    target: 'es2023',
    module: 'nodenext',
    types: [],
  };
  const quiet = { logLevel: 'none', addToApiReportFile: false };
  return ExtractorConfig.prepare({
    packageJsonFullPath: join(copy, 'package.json'),
    configObject: {
      projectFolder: copy,
      mainEntryPointFilePath: types,
      newlineKind: 'lf',
      compiler: { overrideTsconfig: { compilerOptions, files: [types] } },
      apiReport: {
        enabled: true,
        reportFileName: name,
        reportFolder: reports,
        reportTempFolder: reports,
        includeForgottenExports: true,
      },
      docModel: {
        enabled: true,
        apiJsonFilePath: join(reports, `${name}.json`),
        includeForgottenExports: true,
      },
      messages: {
        compilerMessageReporting: { default: { logLevel: 'error' } },
        extractorMessageReporting: { default: quiet },
        tsdocMessageReporting: { default: quiet },
      },
    },
  });
}

function extract(entry, compilerState) {
  const errors = [];
  Extractor.invoke(configFor(entry), {
    compilerState,
    localBuild: true,
    messageCallback(message) {
      if (message.logLevel === 'error') errors.push(message.formatMessageWithLocation(undefined));
      message.handled = true;
    },
  });
  return errors;
}

let errors;
beforeAll(() => {
  cpSync(packageFolder(), copy, { recursive: true, filter: (file) => !/\.(js|map)$/.test(file) });
  const additionalEntryPoints = ENTRIES.map(({ types }) => types);
  const compilerState = CompilerState.create(configFor(ENTRIES[0]), { additionalEntryPoints });
  errors = new Map(ENTRIES.map((entry) => [entry.name, extract(entry, compilerState)]));
});

it.each(ENTRIES)('$name has the API that is listed', async (entry) => {
  expect(errors.get(entry.name)).toEqual([]);
  const report = readFileSync(join(reports, `${entry.name}.api.md`), 'utf8');
  const listing = /```ts\n([^]*)```/.exec(report)[1].replace(/^ *(\/\/ .*|\/\*\*.*\*\/)\n/gm, '');
  await expect(`${listing.trim()}\n`).toMatchFileSnapshot(`api/${entry.name}.txt`);
});

it('has a doc comment on every export, and a reference that is made of them', async () => {
  const membersOf = ({ name }) => readJson(reports, `${name}.json`).members[0].members;
  const { 'dataflow-kit/inspector/production': switchedOn, ...models } = Object.fromEntries(
    ENTRIES.map((entry) => [entry.path, membersOf(entry)]),
  );
  // The other entry only names the types of this one's functions.
  models['dataflow-kit/inspector'] = switchedOn;
  await expect(apiReference(models)).toMatchFileSnapshot('../../docs/api.md');
  expect(undocumentedNames(models)).toEqual([]);
});
