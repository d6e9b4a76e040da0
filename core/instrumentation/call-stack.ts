const FRAMES = 60;

/** The present stack, innermost frame first, deep enough to show who set the code going. */
export function readCallStack(): string {
  const limit: unknown = Reflect.get(Error, 'stackTraceLimit');
  // By `Reflect`, which does not throw on a page that has frozen the built-ins.
  Reflect.set(Error, 'stackTraceLimit', FRAMES);
  const { stack = '' } = new Error();
  Reflect.set(Error, 'stackTraceLimit', limit);
  return stack;
}
