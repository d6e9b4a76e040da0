import { screen } from '@testing-library/react';
import { stateKey, watcher } from 'dataflow-kit/channel';
import {
  MultiStoreProvider,
  StoreProvider,
  useStoreOf,
  useStoreState,
} from 'dataflow-kit/channel/react';
import { Activity, StrictMode, Suspense, use, useEffect } from 'react';
import { hydrateRoot } from 'react-dom/client';
import { renderToString } from 'react-dom/server';
import { expect, it, vi } from 'vitest';
import { Append, createListStore, deferred, List, settle } from '../../../support/reducer-store.js';
import {
  perform,
  renderError,
  renderStrictly,
  startEachTestFresh,
} from '../../../support/react.jsx';

startEachTestFresh();

function Items({ of = List }) {
  return <output aria-label={of.name}>{useStoreState(of).join()}</output>;
}

const shown = (name = 'list') => screen.getByRole('status', { name }).textContent;

/** A `create` function, with the stores that it made and the actions that their workers got. */
function factory(prepare) {
  const [stores, worked] = [[], []];
  const work = (_context, action) => worked.push(action.item ?? action.constructor.name);
  const create = () => {
    const store = createListStore({ watchers: [watcher(work, (actions) => actions)] });
    stores.push(store);
    prepare?.(store);
    return store;
  };
  return { create, stores, worked, open: () => stores.filter((store) => !store.isClosed) };
}

it('has one live store in StrictMode, keeps it across renders and closes it on unmount', async () => {
  const { create, open, worked } = factory((store) => store.dispatch(new Append('a')));
  const app = () => (
    <StoreProvider create={() => create()}>
      <Items />
    </StoreProvider>
  );
  const { rerender, unmount } = renderStrictly(app());
  rerender(app());
  await perform(settle);
  expect(open()).toHaveLength(1);
  await perform(() => open()[0].dispatch(new Append('b')));
  expect(shown()).toBe('a,b');
  unmount();
  await settle();
  expect(open()).toEqual([]);
  expect(worked).toEqual(['MeowChannelInit', 'a', 'b', 'MeowChannelClose']);
});

it('keeps a store that was made elsewhere open until its last provider has gone', async () => {
  const store = createListStore();
  const { rerender, unmount } = renderStrictly(<StoreProvider key="a" create={() => store} />);
  rerender(<StoreProvider key="b" create={() => store} />);
  await settle();
  expect(store.isClosed).toBe(false);
  unmount();
  await settle();
  expect(store.isClosed).toBe(true);
});

it('lets children dispatch as they mount and unmount', async () => {
  function Visitor() {
    const { dispatch } = useStoreOf(List);
    useEffect(() => {
      dispatch(new Append('in'));
      return () => void dispatch(new Append('out'));
    }, [dispatch]);
  }
  const { create, worked } = factory();
  renderStrictly(
    <StoreProvider create={create}>
      <Visitor />
    </StoreProvider>,
  ).unmount();
  await settle();
  expect(worked).toEqual(['MeowChannelInit', 'in', 'out', 'in', 'out', 'MeowChannelClose']);
});

it('runs no worker for a store whose render React threw away', async () => {
  const data = deferred();
  const Slow = () => use(data.promise);
  const { create, stores, worked } = factory();
  await perform(() =>
    renderStrictly(
      <Suspense>
        <StoreProvider create={create}>
          <Slow />
        </StoreProvider>
      </Suspense>,
    ),
  );
  expect(stores).not.toEqual([]);
  expect(worked).toEqual([]);
  await perform(() => data.resolve('ready'));
  expect(worked).toEqual(['MeowChannelInit']);
});

it('keeps the store while an Activity hides it, and closes it if unmounted then', async () => {
  const { create, open, stores } = factory();
  const app = (mode) => (
    <Activity mode={mode}>
      <StoreProvider create={create}>
        <Items />
      </StoreProvider>
    </Activity>
  );
  const { rerender, unmount } = renderStrictly(app('visible'));
  rerender(app('hidden'));
  await perform(() => settle().then(() => open()[0].dispatch(new Append('a'))));
  rerender(app('visible'));
  expect(shown()).toBe('a');
  rerender(app('hidden'));
  unmount();
  await settle();
  expect(stores.map((store) => store.isClosed)).toEqual([true]);
});

it('keeps both stores when one element is rendered ahead in two hidden places', async () => {
  const { create, open } = factory();
  const pane = <StoreProvider create={create} />;
  const app = (first, second) => (
    <>
      <Activity mode={first}>{pane}</Activity>
      <Activity mode={second}>{pane}</Activity>
    </>
  );
  const { rerender } = await perform(() => renderStrictly(app('hidden', 'hidden')));
  await perform(() => rerender(app('hidden', 'visible')));
  await perform(() => rerender(app('visible', 'visible')));
  expect(open()).toHaveLength(2);
});

it('provides several stores, each under its key', async () => {
  const Tags = stateKey('tags');
  const [list, tags] = [createListStore(), createListStore({ key: Tags })];
  const { unmount } = renderStrictly(
    <MultiStoreProvider create={[() => list, () => tags]}>
      <Items />
      <Items of={Tags} />
    </MultiStoreProvider>,
  );
  await perform(() => tags.dispatch(new Append('urgent')));
  expect([shown(), shown('tags')]).toEqual(['', 'urgent']);
  unmount();
  await settle();
  expect([list.isClosed, tags.isClosed]).toEqual([true, true]);
});

it.each([
  [<Items key="missing" />, 'No store with the key "list"'],
  [
    <MultiStoreProvider key="twice" create={[createListStore, createListStore]} />,
    'the key "list" is already provided',
  ],
  [<StoreProvider key="no store" create={() => ({})} />, 'must return a Store'],
  [<StoreProvider key="no function" create={{}} />, 'must be a function'],
])('names the cause of a wrong tree (%#)', (element, message) => {
  expect(renderError(element)).toContain(message);
});

it('hydrates a part that loads late with the state that the server rendered', async () => {
  const code = deferred();
  let onServer = true;
  function Late() {
    if (!onServer) use(code.promise);
    return <Items />;
  }
  const { create, stores } = factory((store) => store.dispatch(new Append('server')));
  const app = () => (
    <StrictMode>
      <StoreProvider create={create}>
        <Suspense>
          <Late />
        </Suspense>
      </StoreProvider>
    </StrictMode>
  );
  const container = document.body.appendChild(document.createElement('div'));
  container.innerHTML = renderToString(app());
  onServer = false;
  const onRecoverableError = vi.fn();
  const root = await perform(() => hydrateRoot(container, app(), { onRecoverableError }));
  await perform(() => stores.at(-1).dispatch(new Append('client')));
  expect(shown()).toBe('server');
  await perform(() => code.resolve());
  expect(shown()).toBe('server,client');
  expect(onRecoverableError).not.toHaveBeenCalled();
  await perform(() => root.unmount());
  container.remove();
});
