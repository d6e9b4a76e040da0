import 'dataflow-kit/redux-devtools';
import { configureStore } from '@reduxjs/toolkit';
import { cleanup, render, screen } from '@testing-library/react';
import { DataAction, DataFlow, DataStore, defineAction } from 'dataflow-kit';
import { startRecording } from 'dataflow-kit/inspector';
import { DataSync, useStore } from 'dataflow-kit/react';
import { Component, lazy, StrictMode, Suspense, useEffect, useLayoutEffect } from 'react';
import { useRef, useState, useSyncExternalStore } from 'react';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { create } from 'zustand';
import { devtools } from 'zustand/middleware';
import { startEachTestFresh } from '../../support/react.jsx';

let recorder;

startEachTestFresh();
beforeEach(() => void (recorder = startRecording()));
afterEach(() => recorder.stop());

const FIRST = { page: 0, viewers: 0, draft: '', widget: null };

/** Each store's `change` takes a function from the state to the fields that change. */
const STORES = {
  Redux() {
    const store = configureStore({
      reducer: (state = FIRST, { by }) => (by ? { ...state, ...by(state) } : state),
      middleware: (defaults) => defaults({ serializableCheck: false, immutableCheck: false }),
    });
    return {
      store,
      change: (by) => void store.dispatch({ type: 'changed', by }),
      usePage: () => useSyncExternalStore(store.subscribe, () => store.getState().page),
      live: store.getState,
    };
  },
  Zustand() {
    const useApp = create(devtools(() => FIRST, { enabled: true }));
    return {
      change: (by) => useApp.setState(by),
      usePage: () => useApp(({ page }) => page),
      live: useApp.getState,
    };
  },
  'the action store'() {
    DataFlow.reset(Object.assign(new DataStore(), FIRST));
    class Change extends DataAction {
      constructor(by) {
        super();
        this.by = by;
      }
      execute() {
        Object.assign(this.store, this.by(this.store));
      }
    }
    return {
      change: (by) => void new Change(by).run(),
      usePage: () => useStore(({ page }) => page),
      live: () => DataFlow.getStore(),
    };
  },
};

const shown = () => screen.getByRole('status').textContent;
/** Travel gives Web Storage its own method back once React has rendered the return. */
const isOver = () => String(Storage.prototype.setItem).includes('[native code]');

/** Turns to page 3. `Part` is mounted from page 2 on. `visit` travels to each page, and returns. */
async function openBook({ change, usePage }, Part, wrapper = StrictMode) {
  function Book() {
    const page = usePage();
    return (
      <>
        <output>{page}</output>
        {page >= 2 && <Part page={page} />}
      </>
    );
  }
  const ids = {};
  for (const page of [1, 2, 3]) {
    change(() => ({ page }));
    ids[page] = recorder.entries().at(-1).id;
  }
  render(<Book />, { wrapper });
  globalThis.IS_REACT_ACT_ENVIRONMENT = false;
  return async function visit(pages, meanwhile = async () => {}) {
    for (const page of pages) {
      recorder.travelTo(ids[page]);
      await expect.poll(shown).toBe(String(page));
    }
    await meanwhile();
    recorder.backToLive();
    await expect.poll(isOver).toBe(true);
  };
}

const ROUTES = [[[1]], [[2]], [[1, 2]], [[1, 3]], [[2, 1, 2, 1, 3]]];

describe.each(Object.keys(STORES))('with %s', (name) => {
  const count = (app, by) => app.change(({ viewers }) => ({ viewers: viewers + by }));

  test.each(ROUTES)('set-up and clean-up stay paired over pages %j', async (pages) => {
    const app = STORES[name]();
    const visit = await openBook(app, function Viewer({ page }) {
      useEffect(() => (count(app, 1), () => count(app, -1)), []);
      useLayoutEffect(() => (count(app, page * 10), () => count(app, page * -10)), [page]);
    });
    await visit(pages);
    expect(app.live().viewers).toBe(31);
    cleanup();
    expect(app.live().viewers).toBe(0);
  });

  test.each(ROUTES)('a widget in the store works after pages %j', async (pages) => {
    const app = STORES[name]();
    const alive = new Set();
    const visit = await openBook(app, function Editor() {
      useEffect(() => {
        const widget = Symbol();
        alive.add(widget);
        app.change(() => ({ widget }));
        return () => {
          alive.delete(widget);
          app.change(() => ({ widget: null }));
        };
      }, []);
    });
    await visit(pages);
    expect([...alive]).toEqual([app.live().widget]);
  });

  test('a clean-up with no set-up after it loses no data, unless its component has gone', async () => {
    const app = STORES[name]();
    const visit = await openBook(app, function Form() {
      useEffect(() => () => app.change(() => ({ draft: '' })), []);
    });
    app.change(() => ({ draft: 'typed' }));
    await visit([1]);
    await visit([1, 2]);
    expect(app.live().draft).toBe('typed');
    await visit([1], () => app.change(() => ({ page: 0 })));
    expect(app.live().draft).toBe('');
  });

  test('an effect that only travel sets off changes nothing, and one that the live app does runs', async () => {
    const app = STORES[name]();
    const visit = await openBook(app, function Form({ page }) {
      useEffect(() => app.change(() => ({ draft: `empty ${page}` })), [page]);
    });
    app.change(() => ({ draft: 'typed' }));
    await visit([2]);
    expect(app.live().draft).toBe('typed');
    await visit([2], () => app.change(() => ({ page: 4 })));
    expect(app.live().draft).toBe('empty 4');
  });

  test('an effect that a ref lets run only once still gets its real run', async () => {
    const app = STORES[name]();
    const visit = await openBook(app, function Once() {
      const done = useRef(false);
      useEffect(() => {
        if (!done.current) count(app, 1);
        done.current = true;
      }, []);
    });
    await visit([1, 2], () => app.change(() => ({ viewers: 10 })));
    expect(app.live().viewers).toBe(11);
  });
});

test('a component that arrives late in the past sends nothing until the return', async () => {
  const app = STORES.Redux();
  const request = vi.fn();
  function Late() {
    useEffect(() => void app.store.dispatch(request), []);
    return <p>late</p>;
  }
  const load = () => new Promise((resolve) => setTimeout(resolve, 50, { default: Late }));
  const visit = await openBook(app, function Part({ page }) {
    const [Lazy, setLazy] = useState();
    if (page === 2 && !Lazy) setLazy(() => lazy(load));
    return <Suspense>{Lazy && <Lazy />}</Suspense>;
  });
  await visit([2], async () => {
    await screen.findByText('late');
    await expect.poll(() => recorder.entries().at(-1).status).toBe('skipped');
    expect(request).not.toHaveBeenCalled();
  });
  expect(request).toHaveBeenCalledOnce();
});

test('messages that reach the store through an effect are all kept', async () => {
  const app = STORES.Redux();
  const page = new EventTarget();
  const visit = await openBook(app, function Socket() {
    const [message, setMessage] = useState('');
    useEffect(() => page.addEventListener('message', ({ data }) => setMessage(data)), []);
    useEffect(() => app.change(({ draft }) => ({ draft: draft + message })), [message]);
    return <p>got {message}</p>;
  });
  await visit([2], async () => {
    // A step ends at the first timer that finds React idle.
    for (let turn = 0; turn < 3; turn++) await new Promise((resolve) => setTimeout(resolve));
    for (const data of 'ab') {
      page.dispatchEvent(new MessageEvent('message', { data }));
      await screen.findByText(`got ${data}`);
    }
  });
  expect(app.live().draft).toBe('ab');
});

test('a class compares the live props with the live props before them', async () => {
  const app = STORES.Redux();
  const moves = [];
  class Room extends Component {
    componentDidUpdate({ page }) {
      const move = `${page} to ${this.props.page}`;
      if (page !== this.props.page) app.store.dispatch(() => moves.push(move));
    }
    render() {
      return null;
    }
  }
  const visit = await openBook(app, Room);
  await visit([2]);
  await visit([2], () => app.change(() => ({ page: 4 })));
  expect(moves).toEqual(['3 to 4']);
});

test('a run that an effect cancels by hand is started again', async () => {
  const app = STORES['the action store']();
  const Listen = defineAction('Listen', () => new Promise(() => {}));
  const visit = await openBook(app, function Room({ page }) {
    const run = useRef();
    useEffect(() => {
      run.current?.cancel();
      run.current = Listen.run(page);
    }, [page]);
  });
  await visit([2]);
  const running = recorder.entries().filter(({ status }) => status === 'loading');
  expect(running).toMatchObject([{ type: 'Listen', payload: [3] }]);
});

test('a DataSync that the past has mounted loads on the return', async () => {
  const load = vi.fn();
  const Load = defineAction('Load', load);
  const visit = await openBook(STORES['the action store'](), () => (
    <DataSync actions={[Load]} onMount={Load.run} builder={() => null} />
  ));
  await visit([1, 2], () => expect(load).toHaveBeenCalledOnce());
  expect(load).toHaveBeenCalledTimes(2);
});

test('an effect does not put the past in Web Storage', async () => {
  const visit = await openBook(STORES.Redux(), function Saver({ page }) {
    useEffect(() => sessionStorage.setItem('page', page), [page]);
  });
  await visit([2], () => expect(sessionStorage.getItem('page')).toBe('3'));
});

test.each(ROUTES)('a widget that a callback ref makes works after pages %j', async (pages) => {
  const app = STORES.Redux();
  const keep = (widget) => app.change(() => ({ widget }));
  const visit = await openBook(app, () => <textarea ref={keep} />);
  await visit(pages);
  expect(app.live().widget).toBe(screen.getByRole('textbox'));
});

test('an error boundary that caught the past shows the app again on the return', async () => {
  const app = STORES.Redux();
  class Boundary extends Component {
    state = { failed: false };
    static getDerivedStateFromError = () => ({ failed: true });
    render() {
      return this.state.failed ? <p>failed</p> : this.props.children;
    }
  }
  function Fragile({ page }) {
    if (page === 2) throw new Error('This page cannot be shown.');
    return <p>whole</p>;
  }
  const visit = await openBook(app, ({ page }) => (
    <Boundary>
      <Fragile page={page} />
    </Boundary>
  ));
  console.error.mockImplementation(() => {});
  await visit([2], () => screen.findByText('failed'));
  expect(screen.queryByText('whole')).not.toBeNull();
  console.error.mockClear();
});
