import { defineAction } from 'dataflow-kit';
import { expect, test } from 'vitest';
import { recordReport, schemaErrors } from '../../support/reports.js';

const Unlock = defineAction('Unlock', (_, pin) => typeof pin, { key: (pin) => pin });
const Save = defineAction('Save', (_, id) => typeof id, { key: (id) => id });

test('a report has the key of each run, unless that is a secret', async () => {
  const { report } = await recordReport({}, (flow) => {
    for (const action of [new Save(7), new Unlock(4417), new Unlock('0042')]) flow.run(action);
  });
  expect(report.history.entries.map(({ key }) => key)).toEqual([
    7,
    '[redacted number]',
    '[redacted]',
    undefined,
  ]);
  expect(schemaErrors(report)).toEqual([]);
});
