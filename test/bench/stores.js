import { prepareScript } from './in-node.js';
import { printTable, printTarget, requireSame } from './output.js';
import { SHAPES, SIZES } from './workload.js';

const SIDES = ['dataflow-kit', 'Redux Toolkit', 'MobX', 'Zustand'];
const OPERATIONS = ['toggle', 'insert', 'filter', 'assign'];
const PER_ROUND = { 1000: 40, 10_000: 30, 100_000: 2 };

export async function measureStores() {
  const run = await prepareScript('stores');
  const rows = [];
  for (const shape of SHAPES) {
    for (const size of SIZES) {
      for (const operation of OPERATIONS) {
        const perRound = operation === 'assign' ? Math.ceil(PER_ROUND[size] / 10) : PER_ROUND[size];
        const rounds = size === 100_000 ? 4 : 8;
        const results = SIDES.map((side) =>
          run({ side, shape, size, operation, rounds, perRound }),
        );
        requireSame(
          `${operation} on a ${shape}`,
          results.map(({ checksum }) => checksum),
        );
        const [ours, redux, mobx, zustand] = results.map(({ microseconds }) => microseconds);
        rows.push({
          shape,
          items: size,
          operation,
          'dataflow-kit, µs': ours,
          'Redux Toolkit ÷ ours': redux / ours,
          'MobX ÷ ours': mobx / ours,
          'Zustand ÷ ours': zustand / ours,
        });
      }
    }
  }
  printTable('One action and its snapshot; above 1, dataflow-kit is faster', rows);
  console.log();
  for (const row of rows.filter(({ shape, items }) => shape === 'list' && items === 10_000)) {
    const { operation } = row;
    if (operation !== 'assign')
      printTarget(`${operation}, against Redux Toolkit`, row['Redux Toolkit ÷ ours'], {
        atLeast: 5,
      });
    if (operation !== 'insert')
      printTarget(`${operation}, against MobX`, row['MobX ÷ ours'], { atLeast: 1 });
  }
}
