/**
 * The base of a class that notes something on an object that it did not make. Since this
 * constructor returns its argument, a subclass adds its private fields to that object.
 *
 * Such a field is as invisible as a WeakMap, and far cheaper to collect: V8 keeps the values of a
 * WeakMap until a full collection, and so would keep each long list that was ever replaced.
 */
export class Tag {
  constructor(target: object) {
    return target;
  }
}
