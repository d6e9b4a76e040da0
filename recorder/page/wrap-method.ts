type Call = (...args: never[]) => unknown;

/**
 * Puts `around` in front of a method until `signal` aborts. If other code has wrapped the method
 * in turn by then, the wrapper has to stay, and only passes calls on.
 */
export function wrapMethod<Key extends string>(
  owner: Record<Key, Call>,
  key: Key,
  signal: AbortSignal,
  around: (call: () => unknown, args: unknown[], self: unknown) => unknown,
): void {
  const original = owner[key];
  if (typeof original !== 'function') return;
  const wrapper = new Proxy(original, {
    apply(target, self, args) {
      const call = (): unknown => Reflect.apply(target, self, args);
      return signal.aborted ? call() : around(call, args, self);
    },
  });
  // Reflect.set gives false where a page has frozen the owner, where an assignment would throw.
  Reflect.set(owner, key, wrapper);
  signal.addEventListener('abort', () => {
    if (owner[key] === wrapper) Reflect.set(owner, key, original);
  });
}

/** For the watcher's own code inside a call of the app's: its failure must not show, even in the console. */
export function silently<Result>(call: () => Result): Result | undefined {
  try {
    return call();
  } catch {
    return undefined;
  }
}
