import { median } from '../output.js';
import { checksum, makeTodo, makeTodos, targetOf } from '../workload.js';
import { answer, input, time } from './measure.js';
import { SIDES } from './store-sides.js';

const { side, shape, size, operation, rounds, perRound } = input;
const ARGUMENTS = {
  toggle: (step) => targetOf(step, size),
  filter: (step) => targetOf(step, size),
  insert: (step) => makeTodo(size + step),
  assign: () => makeTodos(shape, size),
};

const { run, read } = SIDES[side](shape, operation, makeTodos(shape, size));
read();
const times = [];
for (let round = 0, step = 0; round < rounds; round++) {
  const batch = Array.from({ length: perRound }, () => ARGUMENTS[operation](step++));
  const elapsed = await time(async () => {
    for (const argument of batch) {
      run(argument);
      read();
      await Promise.resolve();
    }
  });
  times.push((elapsed * 1000) / perRound);
}
// The first round makes proxies and compiles code. The next few still run on pages of memory that
// are new to the process, so they stand apart if there are more.
const early = median(times.slice(1, 8));
const microseconds = rounds > 8 ? median(times.slice(8)) : early;
answer({ microseconds, early, checksum: checksum(read()) });
