import { createContext, useContext, useEffect, useMemo, type ReactNode } from 'react';
import { listFlow } from '../actions/action-probe.js';
import { DataFlow, flows } from '../actions/data-flow.js';
import type { Flow } from '../actions/flow.js';
import type { DataStore } from '../state/data-store.js';

/** The state is the one that the provider first rendered, and so the one in a server's HTML. */
type Provided = readonly [flow: DataFlow, firstState?: unknown];

export const FlowContext = /* @__PURE__ */ createContext<Provided>([DataFlow]);

/** Makes the hooks and components below it use `flow` in place of the default flow. */
export function DataFlowProvider({
  flow,
  children,
}: {
  flow: DataFlow;
  children?: ReactNode;
}): ReactNode {
  if (process.env.NODE_ENV !== 'production') {
    // oxlint-disable-next-line react/rules-of-hooks -- The condition is fixed for a build.
    useEffect(() => listFlow(flows.get(flow)), [flow]);
  }
  const value = useMemo((): Provided => [flow, flows.get(flow)?.shownState()], [flow]);
  return <FlowContext.Provider value={value}>{children}</FlowContext.Provider>;
}

/** The nearest provider's flow, or the default one. */
export function useDataFlow<Store extends object = DataStore>(): DataFlow<Store> {
  return useContext(FlowContext)[0] as DataFlow<Store>;
}

/** Mounting needs a usable flow; a component that is mounted outlives `dispose`. */
export function useFlow(): Flow {
  const flow = flows.get(useDataFlow()) as Flow;
  if (process.env.NODE_ENV === 'production') return flow;
  // oxlint-disable-next-line react/rules-of-hooks -- the condition is fixed when the app is built
  return useMemo(() => (flow.getRoot(), flow), [flow]);
}
