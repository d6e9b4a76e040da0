import { prepareScript } from './in-node.js';
import { printTable, printTarget, requireSame } from './output.js';
import { SHAPES, SIZES } from './workload.js';

export async function measureRecording() {
  const run = await prepareScript('recording');
  const rows = SHAPES.flatMap((shape) => {
    const results = SIZES.map((size) => run({ shape, size }));
    return results.map(({ recorded, unrecorded }, index) => ({
      shape,
      items: SIZES[index],
      'not recorded, µs': unrecorded,
      'recorded, µs': recorded,
      '÷ that at 1,000': recorded / results[0].recorded,
    }));
  });
  printTable('A one-field action', rows);
  console.log();
  for (const row of rows.filter(({ items }) => items === 100_000)) {
    printTarget(`growth from 1,000 to 100,000 items, ${row.shape}`, row['÷ that at 1,000'], {
      atMost: 2,
    });
  }
}

export async function measureHistory() {
  const run = await prepareScript('history');
  const results = SHAPES.map((shape) => ({ shape, ...run({ shape }) }));
  printTable(
    '100,000 one-field actions on 10,000 items; heap is what recording adds',
    results.map((result) => ({
      shape: result.shape,
      entries: result.kept,
      'heap, MB': result.full,
      'after 200,000 more': result.later,
      'after clear': result.cleared,
      'after stop': result.stopped,
    })),
  );
  console.log();
  for (const { shape, full, later } of results) {
    printTarget(`heap in MB, ${shape}`, Math.max(full, later), { atMost: 100 });
  }
}

export async function measureReports() {
  const run = await prepareScript('report');
  const rows = [10_000, 100_000].map((size) => {
    const { making, opening, bytes, stateBytes, checksums } = run({ size, actions: size });
    requireSame('a report', checksums);
    return {
      'items and actions': size,
      'making, ms': making,
      'opening, ms': opening,
      'file, MB': bytes / 1e6,
      '÷ its budget': bytes / (3 * stateBytes + 500 * size),
    };
  });
  printTable('A bug report; the budget is 3 times the state and 500 bytes an action', rows);
  console.log();
  printTarget('file ÷ budget', rows[0]['÷ its budget'], { atMost: 1 });
  // Linear is 10. Beyond it is what a larger heap costs the collector.
  for (const stage of ['making', 'opening']) {
    printTarget(
      `${stage} at ten times the size`,
      rows[1][`${stage}, ms`] / rows[0][`${stage}, ms`],
      { atMost: 12 },
    );
  }
}
