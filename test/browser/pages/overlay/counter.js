import { DataFlow, DataStore, defineAction } from 'dataflow-kit';

class Counter extends DataStore {
  count = 0;
}

export const Increment = defineAction('Increment', (action) => {
  action.store.count++;
});

export const Fail = defineAction('Fail', () => {
  throw new Error('It failed on purpose.');
});

DataFlow.init(new Counter());
