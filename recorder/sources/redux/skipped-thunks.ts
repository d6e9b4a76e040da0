const nothing = (): void => {};
const pending = () => new Promise(nothing);

/**
 * Thunks that rendering the past dispatched. They do not run, so they send no requests.
 *
 * An RTK Query hook's thunk is also its subscription to the cache. A component that outlives the
 * travel would be left without one, so these few run after all, once the app is live again.
 */
export class SkippedThunks {
  readonly #subscriptions = new Map<object, unknown>();

  /**
   * Returns what callers expect of a thunk: a promise, which never settles, with RTK's members. It
   * is a function too, since an effect may return it as its cleanup; and that returns itself, since
   * React calls a function that is set as state.
   */
  hold(thunk: unknown): unknown {
    const itself = (): object => standIn;
    const standIn: object = Object.assign(itself, {
      arg: {},
      // oxlint-disable-next-line unicorn/no-thenable -- It stands in for a promise.
      then: pending,
      catch: pending,
      finally: pending,
      unwrap: pending,
      refetch: pending,
      abort: nothing,
      reset: nothing,
      undo: nothing,
      updateSubscriptionOptions: nothing,
      isSubscribed: () => true,
      unsubscribe: () => void this.#subscriptions.delete(standIn),
    });
    // Property names survive minifying.
    if (/updateSubscriptionOptions/.test(String(thunk))) this.#subscriptions.set(standIn, thunk);
    return standIn;
  }

  /** Waits for React to render the return to live, which unmounts what only the past had. */
  resume(dispatch: (thunk: unknown) => unknown, isLive: () => boolean): void {
    if (this.#subscriptions.size === 0) return;
    setTimeout(() => {
      if (!isLive()) return;
      for (const [standIn, thunk] of this.#subscriptions) {
        this.#subscriptions.delete(standIn);
        Object.assign(standIn, dispatch(thunk));
      }
    });
  }
}
