import { collectionTypeOf, plainFormOf, type Collection } from './immutable-js.js';

/** The public methods that build a collection. Each has those that fit its kind. */
interface Buildable extends Collection {
  clear(): Buildable;
  withMutations(change: (draft: Buildable) => void): Buildable;
  set(key: unknown, value: unknown): unknown;
  add(member: unknown): unknown;
  delete(key: unknown): unknown;
  setSize?(size: number): unknown;
  pushAll(items: unknown[]): Buildable;
}

type Keyed = Map<unknown, unknown> | Set<unknown>;

/** Up to this size a Map or Set lists its keys as they were added; past it, by their hashes. */
const MOST_KEYS_IN_ORDER = 8;

function startsWith(content: Keyed, start: Keyed): boolean {
  const keys = content.keys();
  for (const key of start.keys()) if (keys.next().value !== key) return false;
  return true;
}

function buildKeyed(model: Buildable, content: Keyed, ordered: boolean): Buildable {
  const known = plainFormOf(model) as unknown as Keyed;
  const keepsOrder = ordered ? startsWith(content, known) : content.size > MOST_KEYS_IN_ORDER;
  const start = keepsOrder ? known : new Map();
  return (keepsOrder ? model : model.clear()).withMutations((draft) => {
    for (const key of start.keys()) if (!content.has(key)) draft.delete(key);
    for (const [key, value] of content.entries()) {
      if (content instanceof Set) {
        if (!start.has(key)) draft.add(key);
      } else if (!start.has(key) || (start as typeof content).get(key) !== value) {
        draft.set(key, value);
      }
    }
  });
}

function buildList(model: Buildable, items: unknown[]): Buildable {
  if (!model.setSize) return model.clear().pushAll([...items]);
  const known = plainFormOf(model) as unknown as unknown[];
  return model.withMutations((draft) => {
    draft.setSize?.(items.length);
    for (let index = 0; index < items.length; index++)
      if (!Object.is(items[index], known[index])) draft.set(index, items[index]);
  });
}

/**
 * The collection, of the class of `model`, whose plain form is `content`. It is made from the model
 * where that gives the same order, which saves hashing every key again.
 */
export function collectionLike(model: object, content: object): object {
  const type = collectionTypeOf(model);
  const collection = model as Buildable;
  if (type?.kind === 'array') return buildList(collection, content as unknown[]);
  if (type?.kind !== 'object') return buildKeyed(collection, content as Keyed, !!type?.ordered);
  return collection.withMutations((draft) => {
    for (const [key, value] of Object.entries(content)) draft.set(key, value);
  });
}

/** An empty collection of that class, made by the library that made `other`. Not for a Record. */
export function emptyCollection(className: string, other: object): object | undefined {
  const [, name] = /^Immutable\.(List|Stack|(?:Ordered)?(?:Map|Set))$/.exec(className) ?? [];
  if (!name) return undefined;
  const seq = (other as Collection).toSeq() as unknown as {
    take(count: number): Record<string, () => object>;
  };
  return seq.take(0)[`to${name}`]?.();
}
