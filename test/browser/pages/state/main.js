import { DataFlow, DataStore, defineAction } from 'dataflow-kit';
import { inspectStore, mountInspector } from 'dataflow-kit/inspector';
import { createStore } from 'zustand/vanilla';
import * as states from './states.js';

const query = new URLSearchParams(location.search);
const makeState = Reflect.get(states, query.get('state'));
window.getterCalls = 0;

const plain = query.has('zustand') && createStore(() => makeState());
if (plain) inspectStore(plain, { name: 'plain' });
else DataFlow.init(Object.assign(new (class AppStore extends DataStore {})(), makeState()));

Object.assign(window, {
  store: () => DataFlow.getStore(),
  /** Runs an action of the given type, whose body is `change`. */
  run: (type, change) => void defineAction(type, (action) => change(action.store)).run(),
  replaceState: () => plain.setState({ ...makeState(), replaced: true }),
  addStore: (name, initial) =>
    void inspectStore(
      createStore(() => initial),
      { name },
    ),
});
if (query.has('overlay')) mountInspector();
