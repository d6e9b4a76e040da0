const BRAND = Symbol.for('dataflow-kit.stand-in');
/** Names come from pages and files, so the cache must not grow without end. */
const MOST_CACHED = 5000;
const prototypes = new Map<string, object>();

/** A prototype that gives a decoded object the name of a class that only the app has. */
export function standInPrototype(className: string, base: new (...args: never) => object): object {
  const key = `${base.name} ${className}`;
  let prototype = prototypes.get(key);
  if (!prototype) {
    const type = Object.defineProperty(class extends (base as new () => object) {}, 'name', {
      value: className,
    });
    prototype = Object.defineProperty(type.prototype, BRAND, { value: true });
    if (prototypes.size >= MOST_CACHED) prototypes.clear();
    prototypes.set(key, prototype);
  }
  return prototype;
}

export function isStandIn(value: object): boolean {
  return BRAND in value;
}
