import { expectFunction } from '../expect-function.js';
import type { Task } from './compute.js';
import type { TaskReply, TaskRequest } from './messages.js';

type TaskFunction = (input: never) => unknown;

type TasksOf<Functions extends Record<string, TaskFunction>> = {
  readonly [Name in keyof Functions]: Task<
    Parameters<Functions[Name]>[0],
    Awaited<ReturnType<Functions[Name]>>
  >;
};

const exposed = /* @__PURE__ */ new Map<string, TaskFunction>();

function reply(message: TaskReply): void {
  globalThis.postMessage(message);
}

function replyWithError(error: unknown): void {
  try {
    const fields = error instanceof Error && { ...(error as object), name: error.name };
    reply({ meowChannel: 'error', error, ...(fields && { fields }) });
  } catch {
    // What was thrown cannot be cloned, but its text can.
    const text = error instanceof Error ? error.message : 'The task threw what cannot be cloned.';
    reply({ meowChannel: 'error', error: new Error(text) });
  }
}

async function answer({ task, input }: TaskRequest): Promise<void> {
  try {
    const run = exposed.get(task);
    if (!run) {
      const known = [...exposed.keys()].join(', ');
      throw new Error(`The Web Worker has no task "${task}". It gave exposeTasks: ${known}.`);
    }
    reply({ meowChannel: 'result', output: await run(input as never) });
  } catch (error) {
    replyWithError(error);
  }
}

function onMessage({ data }: MessageEvent<TaskRequest | null>): void {
  if (data?.meowChannel === 'run') void answer(data);
}

/**
 * In a Web Worker, offers these functions to `context.compute`. Anywhere else it only returns
 * their typed names, so the page may import the worker's module for them.
 */
export function exposeTasks<Functions extends Record<string, TaskFunction>>(
  functions: Functions,
): TasksOf<Functions> {
  const entries = Object.entries(functions);
  for (const [name, run] of entries) expectFunction(`The task "${name}"`, run);
  if ('DedicatedWorkerGlobalScope' in globalThis) {
    for (const [name, run] of entries) exposed.set(name, run);
    globalThis.addEventListener('message', onMessage);
    reply({ meowChannel: 'ready' });
  }
  return Object.fromEntries(entries.map(([name]) => [name, { name }])) as TasksOf<Functions>;
}
