import type { TaskReply, TaskRequest } from './messages.js';

const LOAD_LIMIT_SECONDS = 60;

/** One Web Worker, which runs one task at a time. */
export class Thread {
  /** Resolves when the worker's module has called `exposeTasks`. */
  readonly ready: Promise<unknown>;
  readonly #worker: Worker;
  #awaited: { resolve(value: unknown): void; reject(error: unknown): void } | undefined;
  #loadTimer: ReturnType<typeof setTimeout> | undefined;
  #loaded = false;
  #stopped = false;

  constructor(createWorker: () => Worker) {
    this.#worker = createWorker();
    if (typeof this.#worker?.postMessage !== 'function') {
      throw new TypeError('The worker option of initializeMeowChannel must return a new Worker.');
    }
    this.#worker.addEventListener('message', ({ data }) => this.#receive(data as TaskReply | null));
    this.#worker.addEventListener('error', (event) => {
      // The caller gets this error, so the page need not report it as uncaught as well.
      if (this.#awaited) event.preventDefault();
      const detail = event.message || 'check its URL, and that its type is "module" if it imports';
      this.stop(
        new Error(`The Web Worker ${this.#loaded ? 'crashed' : 'did not load'}: ${detail}`),
      );
    });
    this.#worker.addEventListener('messageerror', () => {
      this.stop(new Error("The Web Worker's answer could not be read."));
    });
    this.ready = this.#nextReply();
    this.#loadTimer = setTimeout(() => {
      const limit = `${LOAD_LIMIT_SECONDS} seconds`;
      this.stop(new Error(`The Web Worker's module did not call exposeTasks within ${limit}.`));
    }, LOAD_LIMIT_SECONDS * 1000);
  }

  get isStopped(): boolean {
    return this.#stopped;
  }

  async run(task: string, input: unknown): Promise<unknown> {
    await this.ready;
    if (this.#stopped) throw new Error('The Web Worker was stopped.');
    this.#worker.postMessage({ meowChannel: 'run', task, input } satisfies TaskRequest);
    return this.#nextReply();
  }

  /** Ends the Web Worker, which is the only way to interrupt a task that never yields. */
  stop(reason: unknown): void {
    this.#stopped = true;
    clearTimeout(this.#loadTimer);
    this.#worker.terminate();
    this.#awaited?.reject(reason);
  }

  #nextReply(): Promise<unknown> {
    return new Promise((resolve, reject) => (this.#awaited = { resolve, reject })).finally(
      () => (this.#awaited = undefined),
    );
  }

  #receive(reply: TaskReply | null): void {
    if (reply?.meowChannel === 'ready' && !this.#loaded) {
      this.#loaded = true;
      clearTimeout(this.#loadTimer);
      this.#awaited?.resolve(undefined);
    } else if (reply?.meowChannel === 'result') {
      this.#awaited?.resolve(reply.output);
    } else if (reply?.meowChannel === 'error') {
      const { error, fields = {} } = reply;
      const descriptors = Object.getOwnPropertyDescriptors(fields);
      if (error instanceof Error) Object.defineProperties(error, descriptors);
      this.#awaited?.reject(error);
    }
  }
}
