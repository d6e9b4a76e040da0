import { watcher } from 'dataflow-kit/channel';
import { StoreProvider, useStoreState } from 'dataflow-kit/channel/react';
import { renderToString } from 'react-dom/server';
import { expect, it, vi } from 'vitest';
import { Append, createListStore, List, settle } from '../../../support/reducer-store.js';

it('renders each request from a store of its own, and runs no worker', async () => {
  const work = vi.fn();
  const users = ['first', 'second'];
  const create = () => {
    const store = createListStore({ watchers: [watcher(work, (actions) => actions)] });
    store.dispatch(new Append(users.shift()));
    return store;
  };
  const Items = () => useStoreState(List).join();
  const page = (
    <StoreProvider create={create}>
      <Items />
    </StoreProvider>
  );
  expect([renderToString(page), renderToString(page)]).toEqual(['first', 'second']);
  await settle();
  expect(work).not.toHaveBeenCalled();
});
