import { createDataFlow, DataStore, snapshot } from 'dataflow-kit';
import { expect, test } from 'vitest';
import { isCollected } from '../../../support/garbage.js';

class Store extends DataStore {
  todos = [{ title: 'milk' }, { title: 'tea' }];
}

test('items do not keep alive the arrays that once held them', async () => {
  const store = createDataFlow(new Store()).getStore();
  // In a function of its own, since a paused async function holds on to its temporaries.
  const first = (() => {
    const reference = new WeakRef(snapshot(store).todos);
    for (let round = 0; round < 3; round++) {
      store.todos = store.todos.filter(Boolean);
      snapshot(store);
    }
    return reference;
  })();
  await expect.poll(() => isCollected(first)).toBe(true);
  expect(store.todos).toHaveLength(2);
});
