import { getSnapshot, onSnapshot, types } from 'mobx-state-tree';
import { connectReduxDevtools } from 'mst-middlewares';
import { useSyncExternalStore } from 'react';
import * as remotedev from 'remotedev';
import { itemOf, start } from './inbox.jsx';

const Item = types.model({ text: types.string, due: types.maybe(types.string), at: types.Date });
const inbox = types
  .model('Inbox', { open: false, items: types.array(Item) })
  .actions((self) => ({
    add: (text) => self.items.push(itemOf(text)),
    toggle: () => (self.open = !self.open),
  }))
  .create();
connectReduxDevtools(remotedev, inbox, { logArgsNearName: false });

const subscribe = (listener) => onSnapshot(inbox, listener);
const read = ({ open, items }) => ({
  open,
  items: items.map((item) => ({ ...item, at: new Date(item.at) })),
});

start({
  add: inbox.add,
  toggle: inbox.toggle,
  useInbox: () => read(useSyncExternalStore(subscribe, () => getSnapshot(inbox))),
  read,
});
