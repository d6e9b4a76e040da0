// The app that the type tests share. Nothing in this folder is run: the compiler is the test.
// Each `@ts-expect-error` quotes a part of its error, which test/package/types.test.js checks.

import { DataAction, DataStore, defineAction } from 'dataflow-kit';
import { Action, stateKey, Store } from 'dataflow-kit/channel';

export class Shop extends DataStore {
  items: string[] = [];
  total = 0;
}

export const AddItem = defineAction('AddItem', (action: DataAction<Shop>, name: string) =>
  action.store.items.push(name),
);

export class LoadPrice extends DataAction<Shop> {
  readonly item: string;

  constructor(item: string) {
    super();
    this.item = item;
  }

  execute() {
    return Promise.resolve({ price: this.item.length });
  }
}

export interface Tally {
  readonly count: number;
}

export const Tally = stateKey<Tally>('tally');

export class Increase extends Action {
  readonly by = 1;
}

export const tally = new Store({
  key: Tally,
  initialState: { count: 0 },
  reducer: (_, state) => state,
});
