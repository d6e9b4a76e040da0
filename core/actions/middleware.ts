import type { DataAction } from './data-action.js';

/** Sees each action of a flow start and end. Extend it, or pass an object of the same shape. */
export abstract class DataMiddleware {
  /** Return false to end the action as `cancelled` without running it. A throw fails the action. */
  preDataAction?(action: DataAction): boolean | void;

  /** Called once for each action that this middleware let in, however it ended. */
  postDataAction?(action: DataAction): void;
}
