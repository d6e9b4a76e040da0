declare const signature: unique symbol;

/** Stands for a function that `exposeTasks` registered, and carries its types. */
export interface Task<Input, Output> {
  readonly name: string;
  readonly [signature]: (input: Input) => Output;
}

export interface TaskRunner {
  run(task: string, input: unknown, signal: AbortSignal): Promise<unknown>;
  stop(reason: unknown): void;
}

/** Workers reach the pool only through this slot, so an app that starts none does not ship it. */
export const poolSlot: { pool?: TaskRunner } = {};

export async function compute(
  task: string | { readonly name: string },
  input: unknown,
  signal: AbortSignal,
): Promise<unknown> {
  if (!poolSlot.pool) throw new Error('Call initializeMeowChannel before context.compute.');
  return poolSlot.pool.run(typeof task === 'string' ? task : task?.name, input, signal);
}
