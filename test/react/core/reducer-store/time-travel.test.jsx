import { screen } from '@testing-library/react';
import { computed, stateKey, watcher } from 'dataflow-kit/channel';
import {
  StoreBuilder,
  StoreProvider,
  useStoreHook,
  useStoreOf,
  useStoreState,
} from 'dataflow-kit/channel/react';
import { startRecording } from 'dataflow-kit/inspector';
import { useEffect } from 'react';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { Append, Ask, createListStore, List, settle } from '../../../support/reducer-store.js';
import { perform, renderStrictly, startEachTestFresh } from '../../../support/react.jsx';

startEachTestFresh();

let recorder;
beforeEach(() => void (recorder = startRecording()));
afterEach(() => perform(() => recorder.stop()));

const Pages = stateKey('pages');
const shown = () => screen.queryAllByRole('status').map((element) => element.textContent);

/** Does `work` and lets React and the stores settle. Returns the id of the newest entry then. */
async function step(work) {
  await perform(work);
  await perform(settle);
  return recorder.entries().at(-1).id;
}

/** An app whose last page is "home" or names lists, each with a provider that asks on mounting. */
function mountApp() {
  const pages = createListStore({ key: Pages, initialState: ['home'] });
  const [lists, work] = [[], vi.fn()];
  function Items() {
    const store = useStoreOf(List);
    useEffect(() => void store.dispatch(new Ask()), [store]);
    if (!lists.includes(store)) lists.push(store);
    return <output>{useStoreState(List).join('')}</output>;
  }
  function Router() {
    const page = useStoreState(Pages).at(-1);
    const watchers = [watcher(work, (actions) => actions)];
    return [...(page === 'home' ? '' : page)].map((name) => (
      <StoreProvider key={name} create={() => createListStore({ initialState: [name], watchers })}>
        <Items />
      </StoreProvider>
    ));
  }
  renderStrictly(
    <StoreProvider create={() => pages}>
      <Router />
    </StoreProvider>,
  );
  const live = () => lists.filter((store) => !store.isClosed);
  return {
    work,
    live,
    go: (page) => step(() => pages.dispatch(new Append(page))),
    append: (item) => step(() => live().forEach((store) => store.dispatch(new Append(item)))),
  };
}

it('lists the store of a provider once in StrictMode, with its first entry', async () => {
  await mountApp().go('a');
  expect([...recorder.stores.keys()]).toEqual(['TestStore', 'pages', 'list']);
  const inits = recorder.entries().filter((entry) => entry.type === 'MeowChannelInit');
  expect(inits.map((entry) => entry.store)).toEqual(['pages', 'list']);
});

it('renders the past, while hooks and computed values follow only the live state', async () => {
  const [store, hook] = [createListStore(), vi.fn()];
  const longest = computed((items, previous = 0) => Math.max(items.length, previous));
  function Readers() {
    useStoreHook(List, (_store, items) => hook(items.join('')));
    const builder = (items) => <output>{items.join('')}</output>;
    return [
      <output key="state">{useStoreState(List).join('')}</output>,
      <output key="computed">{useStoreState(List, longest)}</output>,
      <StoreBuilder key="builder" store={List} condition={(_, now) => now[1]} builder={builder} />,
    ];
  }
  renderStrictly(
    <StoreProvider create={() => store}>
      <Readers />
    </StoreProvider>,
  );
  const first = await step(() => store.dispatch(new Append('a')));
  await step(() => store.dispatch(new Append('b')));
  await step(() => recorder.travelTo(first));
  await step(() => store.dispatch(new Append('c')));
  expect(shown()).toEqual(['a', '1', 'a']);
  await step(() => recorder.backToLive());
  expect(shown()).toEqual(['abc', '3', 'abc']);
  expect(hook.mock.calls.flat()).toEqual(['a', 'ab', 'abc']);
});

it('gives providers that travel unmounted their own live stores back', async () => {
  const { go, append, live, work } = mountApp();
  const home = await go('home');
  const onlyB = await go('b');
  await go('ab');
  await append('1');
  const stores = live();
  work.mockClear();
  await step(() => recorder.travelTo(home));
  expect(shown()).toEqual([]);
  await step(() => recorder.travelTo(onlyB));
  expect(shown()).toEqual(['b']);
  expect(recorder.entries().at(-1)).toMatchObject({ type: 'Ask', status: 'skipped' });
  expect(work).not.toHaveBeenCalled();
  await step(() => recorder.backToLive());
  expect(shown()).toEqual(['a1', 'b1']);
  expect(live()).toEqual(stores);
  const askedOf = () => new Set(work.mock.calls.map(([context]) => context.state()[0]));
  await expect.poll(askedOf).toEqual(new Set('ab'));
});

it('closes such a store when a restore leaves its provider unmounted', async () => {
  const { go, live } = mountApp();
  const home = await go('home');
  await go('a');
  await step(() => recorder.travelTo(home));
  expect(live()).toHaveLength(1);
  await step(() => recorder.restore(home));
  await expect.poll(live).toEqual([]);
});

it('shows the past of a closed store in a provider that travel mounts, and runs no worker', async () => {
  const { go, append, live, work } = mountApp();
  await go('a');
  const firstVisit = await append('1');
  const between = await go('home');
  await go('a');
  const secondVisit = await append('2');
  await go('home');
  work.mockClear();
  for (const [id, items] of [
    [firstVisit, ['a1']],
    [between, []],
    [secondVisit, ['a2']],
    [firstVisit, ['a1']],
  ]) {
    await step(() => recorder.travelTo(id));
    expect(shown()).toEqual(items);
  }
  await step(() => recorder.backToLive());
  expect([shown(), live()]).toEqual([[], []]);
  expect(work).not.toHaveBeenCalled();
});

it('gives that provider a new store when its moment is restored', async () => {
  const { go, append } = mountApp();
  await go('a');
  const visit = await append('1');
  await go('home');
  await step(() => recorder.travelTo(visit));
  await step(() => recorder.restore(visit));
  await append('2');
  expect(shown()).toEqual(['a2']);
});

it('starts the store of a page that the live app opened during travel, requests included', async () => {
  const { go, work } = mountApp();
  const home = await go('home');
  await step(() => recorder.travelTo(home));
  await go('a');
  expect(work).not.toHaveBeenCalled();
  await step(() => recorder.backToLive());
  expect(shown()).toEqual(['a']);
  expect(work).toHaveBeenCalledWith(expect.anything(), new Ask());
});
