import { expectFunction } from '../expect-function.js';
import { poolSlot, type TaskRunner } from './compute.js';
import { Thread } from './thread.js';

/** The options of `initializeMeowChannel`. */
export interface MeowChannelOptions {
  /** Makes one Web Worker whose module calls `exposeTasks`. */
  readonly worker: () => Worker;
  /** How many tasks run at once. By default one less than the machine's cores, from 1 to 4. */
  readonly threads?: number | undefined;
}

interface Request {
  readonly task: string;
  readonly input: unknown;
  readonly resolve: (output: unknown) => void;
  readonly reject: (error: unknown) => void;
  thread?: Thread;
}

/** Gives each task the next free thread. One that was stopped is replaced when it is needed. */
class ThreadPool implements TaskRunner {
  readonly #createWorker: () => Worker;
  readonly #size: number;
  readonly #idle: Thread[] = [];
  readonly #waiting = new Set<Request>();
  readonly #running = new Set<Request>();
  #stopped: { readonly reason: unknown } | undefined;

  constructor(createWorker: () => Worker, size: number) {
    this.#createWorker = createWorker;
    this.#size = size;
  }

  async load(): Promise<void> {
    const load = async (): Promise<unknown> => {
      const thread = new Thread(this.#createWorker);
      this.#idle.push(thread);
      return thread.ready;
    };
    await Promise.all(Array.from({ length: this.#size }, load));
  }

  run(task: string, input: unknown, signal: AbortSignal): Promise<unknown> {
    if (signal.aborted) return Promise.reject(signal.reason);
    if (this.#stopped) return Promise.reject(this.#stopped.reason);
    let abort: () => void;
    return new Promise((resolve, reject) => {
      const request = { task, input, resolve, reject };
      abort = () => this.#cancel(request, signal.reason);
      signal.addEventListener('abort', abort);
      this.#waiting.add(request);
      this.#advance();
    }).finally(() => signal.removeEventListener('abort', abort));
  }

  stop(reason: unknown): void {
    this.#stopped ??= { reason };
    for (const request of [...this.#waiting, ...this.#running]) this.#cancel(request, reason);
    for (const thread of this.#idle.splice(0)) thread.stop(reason);
  }

  #cancel(request: Request, reason: unknown): void {
    this.#waiting.delete(request);
    request.reject(reason);
    if (this.#running.has(request)) request.thread?.stop(reason);
  }

  #advance(): void {
    for (const request of this.#waiting) {
      if (this.#running.size >= this.#size) return;
      this.#waiting.delete(request);
      this.#running.add(request);
      void this.#serve(request);
    }
  }

  async #serve(request: Request): Promise<void> {
    try {
      let thread = this.#idle.pop();
      while (thread?.isStopped) thread = this.#idle.pop();
      request.thread = thread ?? new Thread(this.#createWorker);
      request.resolve(await request.thread.run(request.task, request.input));
    } catch (error) {
      request.reject(error);
    }
    this.#running.delete(request);
    if (request.thread && !request.thread.isStopped) this.#idle.push(request.thread);
    this.#advance();
  }
}

/**
 * Starts the Web Workers behind `context.compute`, in place of any earlier ones. Resolves when all
 * have loaded, and rejects if one does not.
 */
export async function initializeMeowChannel(options: MeowChannelOptions): Promise<void> {
  expectFunction('The worker option of initializeMeowChannel', options?.worker);
  const cores = globalThis.navigator?.hardwareConcurrency || 2;
  const { worker, threads = Math.max(1, Math.min(4, cores - 1)) } = options;
  if (!Number.isInteger(threads) || threads < 1) {
    throw new RangeError(`threads must be a whole number of 1 or more, but is ${threads}.`);
  }
  poolSlot.pool?.stop(new Error('initializeMeowChannel was called again and replaced the pool.'));
  const pool = (poolSlot.pool = new ThreadPool(worker, threads));
  try {
    await pool.load();
  } catch (error) {
    pool.stop(error);
    throw error;
  }
}
