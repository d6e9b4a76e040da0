/**
 * Calls `call` with a property of a built-in object replaced. That is how a library's own message
 * handler is made to take a value by reference, or to show an object that it keeps to itself. The
 * replacement gets `restore`, to call before it lets any of the app's code run.
 */
export function whileReplaced<Result>(
  owner: object,
  key: PropertyKey,
  replacement: (restore: () => void) => PropertyDescriptor,
  call: () => Result,
): Result {
  const original = Object.getOwnPropertyDescriptor(owner, key);
  const restore = (): void => {
    if (original) Reflect.defineProperty(owner, key, original);
    else Reflect.deleteProperty(owner, key);
  };
  // Fails where the page has frozen its built-ins. The replacement is then simply never called.
  Reflect.defineProperty(owner, key, { configurable: true, ...replacement(restore) });
  try {
    return call();
  } finally {
    restore();
  }
}
