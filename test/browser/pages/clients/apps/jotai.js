import { useAtomsDevtools } from 'jotai-devtools/utils';
import { atom, getDefaultStore, useAtomValue } from 'jotai';
import { itemOf, start } from './inbox.jsx';

const open = atom(false);
const items = atom([]);
const inbox = atom((get) => ({ open: get(open), items: get(items) }));
const store = getDefaultStore();

start({
  add: (text) => store.set(items, (all) => [...all, itemOf(text)]),
  toggle: () => store.set(open, (was) => !was),
  useInbox: () => useAtomValue(inbox),
  read: (state) => ({ open: state?.values[open], items: state?.values[items] ?? [] }),
  Provider: function Tools({ children }) {
    useAtomsDevtools('inbox', { enabled: true });
    return children;
  },
});
