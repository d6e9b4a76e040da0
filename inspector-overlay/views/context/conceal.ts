/**
 * Makes an object's fields non-enumerable, in place, so that it can be a prop. A development build
 * of React walks changed props several levels deep for its performance track. On the app's values
 * that would call getters, throw on a revoked proxy, and list every key of a huge object.
 */
export function conceal<Holder extends object>(holder: Holder): Holder {
  for (const key of Object.keys(holder)) Object.defineProperty(holder, key, { enumerable: false });
  return holder;
}
