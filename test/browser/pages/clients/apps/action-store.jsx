import { DataFlow, DataStore, defineAction } from 'dataflow-kit';
import { useStore } from 'dataflow-kit/react';
import { useEffect } from 'react';
import { itemOf, server, start } from './inbox.jsx';

class Inbox extends DataStore {
  open = false;
  items = [];
}
DataFlow.init(new Inbox());

const Add = defineAction('add', ({ store }, text) => void store.items.push(itemOf(text)));
const Toggle = defineAction('toggle', ({ store }) => void (store.open = !store.open));
const Listen = defineAction('listen', ({ signal }) => {
  signal.addEventListener('abort', server.connect(Add.run));
  return new Promise(() => {});
});

function Feed() {
  useEffect(() => {
    const run = Listen.run();
    return () => run.cancel();
  }, []);
  return null;
}

start({ add: Add.run, toggle: Toggle.run, useInbox: useStore, Feed });
