import { createDataFlow } from 'dataflow-kit';
import { computed } from 'dataflow-kit/channel';
import { MultiStoreProvider, StoreBuilder, StoreProvider } from 'dataflow-kit/channel/react';
import { useStoreHook, useStoreOf, useStoreState } from 'dataflow-kit/channel/react';
import { DataFlowProvider, DataSync, DataSyncNotifier } from 'dataflow-kit/react';
import { useActions, useDataFlow, useStore, useTryDataSync } from 'dataflow-kit/react';
import { expectTypeOf } from 'vitest';
import { AddItem, LoadPrice, Shop, Tally, tally } from './shop.js';

export function ActionStoreHooks() {
  expectTypeOf(useStore<Shop>()).toEqualTypeOf<Shop>();
  expectTypeOf(useStore((shop: Shop) => shop.items)).toEqualTypeOf<string[]>();
  expectTypeOf(useDataFlow<Shop>().getStore()).toEqualTypeOf<Shop>();
  // @ts-expect-error Property 'basket' does not exist
  useStore((shop: Shop) => shop.basket);
  // @ts-expect-error 'string' is not assignable to parameter
  useStore('items');

  const actions = useActions([AddItem, LoadPrice]);
  expectTypeOf(actions.getStatus(AddItem)).toEqualTypeOf<LoadPrice['status']>();
  // @ts-expect-error 'string' is not assignable
  useActions(['AddItem']);
  // @ts-expect-error 'LoadPrice' is not assignable
  actions.getStatus(new LoadPrice('Tea'));
  // @ts-expect-error is possibly 'null'
  return useTryDataSync().isAnyActionLoading;
}

export const actionStoreComponents = (
  <DataFlowProvider flow={createDataFlow(new Shop())}>
    <DataSync actions={[LoadPrice]} builder={(shop: Shop) => shop.total} />
    <DataSyncNotifier actions={[[LoadPrice, (action: LoadPrice) => action.item]]} />
    {/* @ts-expect-error 'builder' is missing */}
    <DataSync actions={[LoadPrice]} />
    {/* @ts-expect-error 'Shop' is not assignable to type 'ReactNode' */}
    <DataSync actions={[]} builder={(shop: Shop) => shop} />
    {/* @ts-expect-error 'typeof LoadPrice' is not assignable */}
    <DataSyncNotifier actions={[LoadPrice]} />
    {/* @ts-expect-error 'Shop' is missing the following properties */}
    <DataFlowProvider flow={new Shop()} />
  </DataFlowProvider>
);

const doubled = computed((state: Tally) => state.count * 2);
const length = computed((state: string) => state.length);

export function ReducerStoreHooks() {
  expectTypeOf(useStoreOf(Tally)).toEqualTypeOf(tally);
  expectTypeOf(useStoreState(Tally)).toEqualTypeOf<Tally>();
  expectTypeOf(useStoreState(Tally, (state) => state.count > 0)).toEqualTypeOf<boolean>();
  expectTypeOf(useStoreState(Tally, doubled)).toEqualTypeOf<number>();
  useStoreHook(Tally, (_store, _state, previous) => expectTypeOf(previous).toEqualTypeOf<Tally>());
  // @ts-expect-error Property 'total' does not exist
  useStoreState(Tally, (state) => state.total);
  // @ts-expect-error 'Computed<string, number>' is not assignable
  useStoreState(Tally, length);
  // @ts-expect-error 'string' is not assignable to parameter
  useStoreOf('tally');
  return null;
}

export const reducerStoreComponents = (
  <MultiStoreProvider create={[() => tally]}>
    <StoreProvider create={() => tally} />
    <StoreBuilder store={Tally} builder={(state) => state.count} />
    <StoreBuilder store={tally} builder={() => null} condition={(a, b) => a.count < b.count} />
    {/* @ts-expect-error 'Store<Tally>' is not assignable */}
    <StoreProvider create={tally} />
    {/* @ts-expect-error Property 'total' does not exist */}
    <StoreBuilder store={Tally} builder={(state) => state.total} />
  </MultiStoreProvider>
);
