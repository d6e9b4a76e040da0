import { expect, test } from 'vitest';
import { runAtOnce } from '../../../recorder/work.js';
import { jsonFileOf } from '../../../report/output/json-file.js';
import { htmlFileOf } from '../../../report/output/report-html.js';
import { recordReport } from '../../support/reports.js';

test.each([0, 1999, 2000, 6001])(
  'the file for %i items is the JSON of its report',
  async (length) => {
    const items = Array.from({ length }, (_, id) => ({ id, title: `"Café" 😀 ${id} `.repeat(8) }));
    const { report, text } = await recordReport({ items });
    const file = runAtOnce(jsonFileOf({ ...report, screen: undefined }));
    expect(file.type).toBe('application/json');
    expect((await file.text()) === `${text}\n`).toBe(true);
  },
);

test('an HTML file in many parts holds its whole report, with no markup in it', async () => {
  const items = Array.from({ length: 6001 }, (_, id) => ({
    title: `</script> 😀 ${id} `.repeat(8),
  }));
  const { report, text } = await recordReport({ items });
  const file = runAtOnce(htmlFileOf(report));
  expect(file.type).toBe('text/html');
  const [, data] = /id="dataflow-report">([^<]*)<\/script>/.exec(await file.text());
  expect(JSON.stringify(JSON.parse(data)) === text).toBe(true);
});
