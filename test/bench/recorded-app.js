import { DataFlow, DataStore, defineAction } from 'dataflow-kit';
import { keyOf, makeTodos, targetOf } from './workload.js';

const Toggle = defineAction('Toggle', ({ store }, key) => {
  const todo = store.todos[key];
  todo.done = !todo.done;
});

/** Makes the store. Returns a function that runs so many one-field actions. */
export function startApp(shape, size) {
  class Store extends DataStore {
    todos = makeTodos(shape, size);
  }
  DataFlow.init(new Store());
  let step = 0;
  return (count) => {
    for (let left = count; left > 0; left--) Toggle.run(keyOf(shape, targetOf(step++, size)));
  };
}
