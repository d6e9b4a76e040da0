import { Action, stateKey, Store, typedReducer } from 'dataflow-kit/channel';

export const Count = stateKey('count');

export class Increment extends Action {}

export function createCountStore() {
  const reducer = typedReducer(Increment, (_, count) => count + 1);
  return new Store({ key: Count, initialState: 0, reducer });
}
