import fc from 'fast-check';
import { expect, test } from 'vitest';
import { marksFor } from '../../../../inspector-overlay/views/travel/marks.js';
import { stopsOf } from '../../../../inspector-overlay/views/travel/use-stops.js';
import { momentAt } from '../../../../recorder/history/moments.js';
import { createRecorder } from '../../../../recorder/recording/create-recorder.js';
import { follow, openImmutableStore } from '../../../support/recording.js';

/** A counter whose runs a test starts, lets write and ends in any order. */
function openCounter(options) {
  const recorder = createRecorder({ insights: false, ...options });
  const store = openImmutableStore(recorder, 0, 'counter');
  let state = 0;
  return {
    recorder,
    start(type = 'Count') {
      const run = { store, kind: 'dispatch', type, payload: undefined };
      recorder.record({ kind: 'start', run });
      return run;
    },
    write(writer) {
      recorder.record({ kind: 'state', store, state: ++state, writer });
    },
    end: (run, outcome = 'success') => recorder.record({ kind: 'end', run, outcome }),
  };
}

function readyStops(history) {
  const stops = stopsOf(history);
  while (stops.behind) {
    stops.index.update(history);
    stops.update();
  }
  return stops;
}

/** The state at each position of the slider. */
function statesAtStops(history) {
  const stops = readyStops(history);
  return Array.from({ length: stops.last + 1 }, (_, position) => {
    const moment = momentAt(history, stops.destinationAt(position));
    expect(stops.positionOf(moment)).toBe(position);
    return history.stateAt('counter', moment);
  });
}

test('the stops are the beginning, each step, and each end that does not follow its step', () => {
  const { recorder, start, write, end } = openCounter();
  const slow = start();
  write(slow);
  expect(statesAtStops(recorder.history)).toEqual([0, 1]);
  write(slow);
  end(slow);
  expect(statesAtStops(recorder.history)).toEqual([0, 1, 2]);
  end(start(), 'skipped');
  end(start(), 'error');
  write(slow);
  expect(statesAtStops(recorder.history)).toEqual([0, 1, 2, 2, 3]);
});

const randomMoves = fc.array(
  fc.tuple(fc.constantFrom('start', 'write', 'write', 'end', 'look'), fc.nat(100)),
  { maxLength: 100, size: 'max' },
);

/** Calls `look` now and then with the page's history, and with a mirror of it. */
function play(moves, maxActions, look) {
  const { recorder, start, write, end } = openCounter({ maxActions });
  const mirror = follow(recorder);
  const running = [];
  for (const [kind, pick] of [...moves, ['look']]) {
    const place = pick % running.length;
    if (kind === 'start') running.push(start());
    if (kind === 'write' && running.length) write(running[place]);
    if (kind === 'end' && running.length) end(running.splice(place, 1)[0]);
    if (kind === 'look')
      for (const history of [mirror.sync(), recorder.history]) look(history, recorder);
  }
}

test('every state that the history holds has a stop, in order, also after trimming', () => {
  const property = fc.property(randomMoves, fc.constantFrom(4, 1000), (moves, maxActions) =>
    play(moves, maxActions, (history) => {
      const written = history
        .stepsAfter(history.beginning, Infinity)
        .filter(({ entryId }) => history.entry(entryId))
        .map(({ after }) => history.stateAt('counter', after));
      const states = statesAtStops(history);
      expect(states).toEqual(states.toSorted((first, second) => first - second));
      expect(states).toEqual(expect.arrayContaining(written));
    }),
  );
  fc.assert(property, { seed: 14, numRuns: 50 });
});

test('a history that is read as it grows has the stops of one that is read at once', () => {
  const property = fc.property(randomMoves, (moves) =>
    play(moves, 1000, (history, recorder) =>
      expect(statesAtStops(history)).toEqual(statesAtStops(follow(recorder).sync())),
    ),
  );
  fc.assert(property, { seed: 14, numRuns: 25 });
});

test('a muted write after the newest stop is a change, and a new store is none', () => {
  const { recorder, start, write, end } = openCounter({ mute: ['Tick'] });
  const { history } = recorder;
  end(start());
  const newest = history.now;
  openImmutableStore(recorder, 0, 'later');
  expect(history.changedSince(newest)).toBe(false);
  write(start('Tick'));
  expect(history.changedSince(newest)).toBe(true);
});

test('views that ask in one task share one slice of a long history', async () => {
  const { recorder, start, end } = openCounter({ maxActions: 50_000 });
  for (let count = 0; count < 25_000; count++) end(start());
  const known = () => stopsOf(recorder.history).last;
  expect([known(), known(), known()]).toEqual([10_000, 10_000, 10_000]);
  await expect.poll(known).toBe(25_000);
});

test('a long history gets all its stops, and a few marks that count every failure', () => {
  const { recorder, start, write, end } = openCounter({ maxActions: 30_000 });
  for (let count = 0; count < 25_000; count++) {
    const run = start();
    write(run);
    write(run);
    end(run, count % 5 === 4 ? 'error' : 'success');
  }
  const stops = readyStops(recorder.history);
  const marks = marksFor(stops, stops.index.failed.nodes);
  expect(stops.last).toBe(50_000);
  expect(marks.length).toBe(120);
  expect(marks[0]).toMatchObject({ position: 10, node: { id: 5 } });
  expect(marks.reduce((sum, { count }) => sum + count, 0)).toBe(5000);
});
