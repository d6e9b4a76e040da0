import { createDataFlow, DataStore, snapshot } from 'dataflow-kit';
import { expect, test } from 'vitest';
import {
  createMutator,
  createRandom,
  fingerprint,
  objectsOf,
  seedState,
} from '../../../support/random-state.js';

class Store extends DataStore {
  data = seedState();
}

/** The objects from which one in `changed` can be reached, those included. */
function affectedBy(changed, objects) {
  const affected = new Set(changed);
  for (let size = -1; size !== affected.size;) {
    size = affected.size;
    for (const [object, children] of objects) {
      if (children.some((child) => affected.has(child))) affected.add(object);
    }
  }
  return affected;
}

test.each(Array.from({ length: 60 }, (_, seed) => seed))(
  'random mutations act as on plain data, and snapshots keep still and share (seed %i)',
  (seed) => {
    const live = createDataFlow(new Store()).getStore();
    const plain = seedState();
    const [mutateLive, mutatePlain] = [createMutator(seed), createMutator(seed)];
    const random = createRandom(seed + 1000);
    const earlier = [];
    let forms = new Map();
    let touched = new Set();

    for (let step = 0; step < 120; step++) {
      const onLive = mutateLive(live.data);
      const onPlain = mutatePlain(plain);
      touched.add(onPlain.target);
      expect(fingerprint([onLive.result, live.data]), onPlain.name).toBe(
        fingerprint([onPlain.result, plain]),
      );
      if (random(3) === 0) continue;

      const { data } = snapshot(live);
      expect(fingerprint(data), onPlain.name).toBe(fingerprint(plain));
      earlier.push([data, fingerprint(plain)]);

      const objects = objectsOf(plain);
      const snapshots = [...objectsOf(data).keys()];
      const affected = affectedBy(touched, objects);
      const next = new Map([...objects.keys()].map((object, index) => [object, snapshots[index]]));
      const recopied = [...next].filter(
        ([object, form]) =>
          forms.has(object) && !affected.has(object) && forms.get(object) !== form,
      );
      expect(recopied, onPlain.name).toEqual([]);
      [forms, touched] = [next, new Set()];
    }

    for (const [data, then] of earlier) expect(fingerprint(data)).toBe(then);
    expect(() => structuredClone(snapshot(live))).not.toThrow();
  },
);
