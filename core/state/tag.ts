/** Returning the argument makes a subclass add its private fields to that object. */
class Borrower {
  constructor(owner: object) {
    return owner;
  }
}

export interface Tag<Value> {
  get(owner: object): Value | undefined;
  /** At most once for each owner, and before it is frozen. */
  set(owner: object, value: Value): void;
}

/** A WeakMap made of a private field: as invisible, and several times cheaper to fill. */
export function createTag<Value>(): Tag<Value> {
  return class Tagged extends Borrower {
    #value: Value | undefined;

    static get(owner: object): Value | undefined {
      return #value in owner ? owner.#value : undefined;
    }

    static set(owner: object, value: Value): void {
      new Tagged(owner).#value = value;
    }
  };
}
