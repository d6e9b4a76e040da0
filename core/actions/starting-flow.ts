import { defaultFlow, type Flow } from './flow.js';

let chosen: Flow | undefined;

/** The flow in which `Type.run()` starts an action now. */
export function startingFlow(): Flow {
  return chosen ?? defaultFlow;
}

/** Calls `create`, during which `Type.run()` starts actions in `flow`, or in the default flow. */
export function createIn<Result>(flow: Flow | undefined, create: () => Result): Result {
  const outer = chosen;
  chosen = flow;
  try {
    return create();
  } finally {
    chosen = outer;
  }
}
