/** How often to look whether React has finished rendering the return to live, in milliseconds. */
const RESUME_DELAY = 20;

const nothing = (): void => {};

/**
 * Thunks that rendering the past dispatched. They do not run, so they send no requests.
 *
 * An RTK Query hook's thunk is also its subscription to the cache. A component that outlives the
 * travel would be left without one, so these few run after all, once the app is live again.
 */
export class SkippedThunks {
  private readonly subscriptions = new Map<object, unknown>();

  /** Returns what callers expect of a thunk: a promise, which never settles, with RTK's members. */
  hold(thunk: unknown): unknown {
    const pending = new Promise(nothing);
    const standIn = Object.assign(pending, {
      arg: {},
      unwrap: () => pending,
      refetch: () => pending,
      abort: nothing,
      reset: nothing,
      updateSubscriptionOptions: nothing,
      isSubscribed: () => true,
      unsubscribe: () => void this.subscriptions.delete(pending),
    });
    // Property names survive minifying.
    if (/updateSubscriptionOptions/.test(String(thunk))) this.subscriptions.set(standIn, thunk);
    return standIn;
  }

  resume(dispatch: (thunk: unknown) => unknown, phase: () => 'past' | 'rendering' | 'live'): void {
    if (this.subscriptions.size === 0) return;
    setTimeout(() => {
      if (phase() === 'rendering') this.resume(dispatch, phase);
      if (phase() !== 'live') return;
      for (const [standIn, thunk] of this.subscriptions) {
        this.subscriptions.delete(standIn);
        Object.assign(standIn, dispatch(thunk));
      }
    }, RESUME_DELAY);
  }
}
