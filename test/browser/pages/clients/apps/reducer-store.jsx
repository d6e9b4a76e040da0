import { Action, stateKey, Store } from 'dataflow-kit/channel';
import { StoreProvider, useStoreState } from 'dataflow-kit/channel/react';
import { useEffect } from 'react';
import { EMPTY, itemOf, reducer, server, start } from './inbox.jsx';

class Add extends Action {
  constructor(text) {
    super();
    this.item = itemOf(text);
  }
}
class Toggle extends Action {}
class Listen extends Action {}
class Stop extends Action {}

const Inbox = stateKey('inbox');
const store = new Store({
  key: Inbox,
  initialState: EMPTY,
  reducer(action, state) {
    if (action instanceof Listen) stops.push(server.connect(add));
    if (action instanceof Stop) stops.pop()();
    return reducer(state, { type: action.constructor.name.toLowerCase(), item: action.item });
  },
});
const stops = [];
const add = (text) => store.dispatch(new Add(text));

function Feed() {
  useEffect(() => {
    store.dispatch(new Listen());
    return () => void store.dispatch(new Stop());
  }, []);
  return null;
}

start({
  add,
  toggle: () => store.dispatch(new Toggle()),
  useInbox: () => useStoreState(Inbox),
  Feed,
  Provider: ({ children }) => <StoreProvider create={() => store}>{children}</StoreProvider>,
});
