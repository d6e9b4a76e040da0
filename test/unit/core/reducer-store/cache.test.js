import {
  CachedAction,
  cachedWatcher,
  CacheRegistry,
  CacheState,
  StoreCacheRegistry,
} from 'dataflow-kit/channel';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { Ask, createListStore, manualWorker, settle } from '../../../support/reducer-store.js';

beforeEach(() => void vi.useFakeTimers({ toFake: ['Date'], now: 0 }));
afterEach(() => void vi.useRealTimers());

class Load extends CachedAction {
  constructor(query, options) {
    super();
    Object.assign(this, { query, cacheKey: ['load', query] }, options);
  }
}

function setUp(options) {
  const { work, runs, started } = manualWorker();
  const select = (actions) => actions.filter((action) => 'query' in action);
  const onError = vi.fn();
  const store = createListStore({ watchers: [cachedWatcher(work, select, options)], onError });
  const load = async (action, ending = 'resolve') => {
    store.dispatch(action);
    runs.at(-1)?.[ending]();
    await settle();
  };
  return { store, runs, started, load, onError };
}

describe('cachedWatcher', () => {
  it('skips a fresh key for 5 minutes, and no other key or kind of action', async () => {
    const { load, started } = setUp();
    await load(new Load('a'));
    vi.setSystemTime(299_999);
    for (const action of [new Load('a'), new Load('b'), new Ask('c'), new Ask('c')]) {
      await load(action);
    }
    expect(started()).toEqual(['a', 'b', 'c', 'c']);
    vi.setSystemTime(300_000);
    await load(new Load('a'));
    expect(started().at(-1)).toBe('a');
  });

  it('counts the ttl from the end of the run, and reads getters', async () => {
    class Brief extends CachedAction {
      query = 'a';
      get cacheKey() {
        return this.query;
      }
      get ttl() {
        return 10;
      }
    }
    const { store, load, runs } = setUp();
    store.dispatch(new Brief());
    for (const [time, count] of [
      [100, 1],
      [109, 1],
      [110, 2],
    ]) {
      vi.setSystemTime(time);
      await load(new Brief());
      expect(runs).toHaveLength(count);
    }
  });

  it('honours skipCache, for a fresh key and for one in flight', async () => {
    const { store, load, runs } = setUp();
    await load(new Load('a'));
    store.dispatch(new Load('a', { skipCache: true }));
    store.dispatch(new Load('a', { skipCache: true }));
    expect(runs).toHaveLength(3);
  });

  it.each(['parallel', 'latest', 'queue'])('joins requests in flight under %s', async (name) => {
    const { store, load, runs } = setUp({ concurrency: name });
    store.dispatch(new Load('a'));
    store.dispatch(new Load('a'));
    await load(new Load('a'));
    expect(runs).toHaveLength(1);
    expect(store.getState()).toEqual(['a']);
  });

  it('leaves a key stale after a failed run, even one that was fresh', async () => {
    const { load, runs } = setUp();
    await load(new Load('a'), 'reject');
    await load(new Load('a'));
    await load(new Load('a', { skipCache: true }), 'reject');
    await load(new Load('a'));
    expect(runs).toHaveLength(4);
  });

  it('leaves a key stale after a run that was cancelled', async () => {
    const { store, load, started } = setUp({ concurrency: 'latest' });
    store.dispatch(new Load('a'));
    await load(new Load('b'));
    await load(new Load('a'));
    expect(started()).toEqual(['a', 'b', 'a']);
  });

  it('uses a given registry, from which the app can remove a key', async () => {
    const registry = new StoreCacheRegistry();
    const { load, runs } = setUp({ registry });
    await load(new Load('a'));
    expect(registry.get(['load', 'a'])).toBe(true);
    registry.remove(['load', 'a']);
    await load(new Load('a'));
    expect(runs).toHaveLength(2);
  });

  it.each([
    [{ cacheKey: undefined }, 'Load extends CachedAction, so give it a cacheKey'],
    [{ cacheKey: [new Map()] }, 'A cache key holds only'],
    [{ ttl: NaN }, 'A ttl must be 0 or more milliseconds, but is NaN'],
  ])('reports %j and makes no request', async (options, message) => {
    const { load, runs, onError } = setUp();
    await load(new Load('a', options));
    expect(onError.mock.calls[0][0].message).toContain(message);
    expect(runs).toEqual([]);
  });
});

describe.each([CacheRegistry, StoreCacheRegistry])('%o', (Registry) => {
  it('gets, sets, expires and removes', () => {
    const registry = new Registry();
    registry.set('brief', 10);
    registry.set('removed');
    registry.set('__proto__');
    registry.remove('removed');
    vi.setSystemTime(10);
    const keys = ['brief', 'removed', 'constructor', '__proto__'];
    expect(keys.filter((key) => registry.get(key))).toEqual(['__proto__']);
  });

  it('compares keys by value, and confuses none', () => {
    const keys = ['a,b', ['a,b'], ['a', 'b'], [['a'], 'b'], [1], ['1'], [null], [undefined], [NaN]];
    for (const key of keys) {
      const registry = new Registry();
      registry.set(structuredClone(key));
      expect(keys.filter((other) => registry.get(other))).toEqual([key]);
    }
    const registry = new Registry();
    registry.set(['page', { size: 10, after: 3 }]);
    expect(registry.get(['page', { after: 3, size: 10 }])).toBe(true);
  });

  it('keeps the fresh keys among many that have expired', () => {
    const registry = new Registry();
    registry.set('lasting', Infinity);
    for (let index = 0; index < 200; index++) registry.set(index, 0);
    expect(registry.get('lasting')).toBe(true);
  });
});

it('keeps the expiries of a StoreCacheRegistry as state, without the expired ones', () => {
  const registry = new StoreCacheRegistry();
  registry.set('old', 5);
  vi.setSystemTime(5);
  registry.set(['todos', 1], 100);
  expect(registry.store.key).toBe(CacheState);
  expect(registry.store.getState()).toEqual({ expiries: { '["todos",1]': 105 } });
});
