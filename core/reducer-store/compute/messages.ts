/** The `meowChannel` field tells these from messages that the app itself exchanges with a worker. */
export interface TaskRequest {
  readonly meowChannel: 'run';
  readonly task: string;
  readonly input: unknown;
}

export type TaskReply =
  | { readonly meowChannel: 'ready' }
  | { readonly meowChannel: 'result'; readonly output: unknown }
  /** Cloning keeps an Error's message and stack; `fields` has its name and its own properties. */
  | { readonly meowChannel: 'error'; readonly error: unknown; readonly fields?: object };
