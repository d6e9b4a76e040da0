/**
 * Throws for a wrong use of the library. Most checks that lead here run in development only, since
 * they find mistakes in the code, which show on its first run.
 */
export function refuse(message: string): never {
  throw new TypeError(message);
}
