import { createBugReport } from 'dataflow-kit/inspector/production';
import { openReport, type RecordedEntry } from 'dataflow-kit/report';
import { expectTypeOf } from 'vitest';
import type { Shop } from './shop.js';

// A report opens from its text, its bytes or the object itself.
const report = openReport('{}');
openReport(new Uint8Array());
openReport(new ArrayBuffer(0));
openReport(await createBugReport());
// @ts-expect-error 'Promise<BugReport>' is not assignable
openReport(createBugReport());
// @ts-expect-error 'URL' is not assignable
openReport(new URL('file:///bug.json'));

expectTypeOf(report.entries()).toEqualTypeOf<RecordedEntry[]>();
expectTypeOf(report.blame(['items', 0], 'Shop')).toEqualTypeOf<RecordedEntry[]>();
expectTypeOf(report.stateAt<Shop>(1)).toEqualTypeOf<Shop>();
// @ts-expect-error is of type 'unknown'
console.log(report.stateAt(1).total);
// @ts-expect-error Property 'travelTo' does not exist
report.travelTo(1);

for (const entry of report.entries()) {
  expectTypeOf(entry.payload).toBeUnknown();
  expectTypeOf(entry.duration).toEqualTypeOf<number | undefined>();
  // @ts-expect-error have no overlap
  console.log(entry.status === 'failed');
  // @ts-expect-error Cannot assign to 'type'
  entry.type = 'Other';
}
