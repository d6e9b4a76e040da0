import { create } from 'zustand';

/**
 * How the server should misbehave. This is a test rig and no part of the app, so it stays out of
 * AppStore, where time travel and signing out would change it.
 */
export const useConditions = create(() => ({ latency: 200, failNext: false, failAll: false }));

function takeFromControls(): { latency: number; fail?: boolean } {
  const { latency, failNext, failAll } = useConditions.getState();
  if (failNext) useConditions.setState({ failNext: false });
  return { latency, fail: failNext || failAll };
}

/** The headers that pass the conditions on to the server. Uses up "Fail the next request". */
export function takeConditionHeaders({ latency, fail = false } = takeFromControls()) {
  return { 'Demo-Latency': String(latency), 'Demo-Fail': String(fail) };
}
