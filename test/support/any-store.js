import { createDataFlow, DataStore, defineAction, snapshot } from 'dataflow-kit';
import { onTestFinished, vi } from 'vitest';

const Work = defineAction('Work', (action, work, ...args) => work(action.store, ...args));

/** A store with these fields, a way to run a function as an action, and the warnings so far. */
export function openStore(store = new DataStore()) {
  const warnings = [];
  const warn = vi.spyOn(console, 'warn').mockImplementation((text) => warnings.push(text));
  onTestFinished(() => warn.mockRestore());
  const flow = createDataFlow(
    store instanceof DataStore ? store : Object.assign(new DataStore(), store),
  );
  const start = (work, ...args) => flow.run(new Work(work, ...args));
  return {
    flow,
    store: flow.getStore(),
    warnings,
    start,
    async act(work, ...args) {
      const run = await start(work, ...args).future;
      if (run.status === 'error') throw run.error;
      return run.result;
    },
    read: () => snapshot(flow.getStore()),
  };
}
