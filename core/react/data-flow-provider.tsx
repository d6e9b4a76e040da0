import { createContext, useContext, useMemo, type ReactNode } from 'react';
import { DataFlow, flows } from '../actions/data-flow.js';
import type { Flow } from '../actions/flow.js';
import type { DataStore } from '../state/data-store.js';

const FlowContext = /* @__PURE__ */ createContext(DataFlow);

/** Makes the hooks and components below it use `flow` in place of the default flow. */
export function DataFlowProvider(props: { flow: DataFlow; children?: ReactNode }): ReactNode {
  return <FlowContext.Provider value={props.flow}>{props.children}</FlowContext.Provider>;
}

/** The nearest provider's flow, or the default one. */
export function useDataFlow<Store extends object = DataStore>(): DataFlow<Store> {
  return useContext(FlowContext) as DataFlow<Store>;
}

/** Mounting needs a usable flow; a component that is mounted outlives `dispose`. */
export function useFlow(): Flow {
  const flow = flows.get(useDataFlow()) as Flow;
  return useMemo(() => (flow.getRoot(), flow), [flow]);
}
