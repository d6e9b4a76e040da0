import { collectionTypeOf, isSeq } from './libraries/immutable-js.js';
import {
  createPlaceholder,
  isPlaceholder,
  type Placeholder,
  type PlaceholderKind,
} from './placeholder.js';

export type DescribedKind =
  'object' | 'array' | 'map' | 'set' | 'date' | 'regexp' | 'url' | 'bytes' | 'error';

export type Description =
  /** Also undefined, null and BigInt. */
  | { readonly kind: 'primitive' }
  | { readonly kind: 'placeholder'; readonly placeholder: Placeholder }
  /** `className` is null for a plain one of its kind, and `''` for an object with no prototype. */
  | { readonly kind: DescribedKind; readonly className: string | null };

const PRIMITIVE = { kind: 'primitive' } as const;
const PLAIN_OBJECT = { kind: 'object', className: null } as const;

/** Each throws unless the value really is what its tag says. */
const BUILT_INS = new Map<string, [kind: DescribedKind, check: (value: object) => unknown]>([
  ['Map', ['map', (value) => (value as Map<unknown, unknown>).has(0)]],
  ['Set', ['set', (value) => (value as Set<unknown>).has(0)]],
  ['Date', ['date', (value) => Date.prototype.getTime.call(value)]],
  ['RegExp', ['regexp', (value) => Reflect.get(RegExp.prototype, 'source', value)]],
  ['URL', ['url', (value) => Reflect.get(URL.prototype, 'href', value)]],
]);

function placeholder(kind: PlaceholderKind, label: string): Description {
  return { kind: 'placeholder', placeholder: createPlaceholder(kind, label) };
}

function classNameOf(value: object): string {
  const prototype: object | null = Object.getPrototypeOf(value);
  const type: unknown =
    prototype && Object.getOwnPropertyDescriptor(prototype, 'constructor')?.value;
  if (!prototype) return '';
  return (typeof type === 'function' && typeof type.name === 'string' && type.name) || 'Object';
}

function describeHost(value: object, tag: string): Description {
  const { nodeName, id, type, name, size } = value as Record<string, unknown>;
  if (typeof nodeName === 'string' && 'nodeType' in value) {
    return placeholder(
      'node',
      `<${nodeName.toLowerCase()}${typeof id === 'string' && id ? `#${id}` : ''}>`,
    );
  }
  if (tag.endsWith('Event')) return placeholder('event', `${tag} ${String(type)}`);
  if (tag.startsWith('Temporal.'))
    return placeholder('host', `${tag} ${(value as Date).toString()}`);
  if (tag === 'Promise') return placeholder('promise', tag);
  if (tag !== 'File' && tag !== 'Blob') return placeholder('host', tag);
  return placeholder('file', `${typeof name === 'string' ? name : tag} (${String(size)} bytes)`);
}

function describeObject(value: object): Description {
  if (isPlaceholder(value)) return { kind: 'placeholder', placeholder: value };
  // Both lead into the whole tree of components.
  if (Object.hasOwn(value, '$$typeof')) return placeholder('host', 'React element');
  if (Object.hasOwn(value, '_reactName'))
    return placeholder('event', `React event ${String(Reflect.get(value, 'type'))}`);
  if (Object.getPrototypeOf(value) === Object.prototype) return PLAIN_OBJECT;
  const collection = collectionTypeOf(value);
  if (collection) return collection;
  if (isSeq(value)) return placeholder('host', 'Immutable.Seq');
  const name = classNameOf(value);
  const named = (kind: DescribedKind, plain: string) => ({
    kind,
    className: name === plain ? null : name,
  });
  if (Array.isArray(value)) return named('array', 'Array');
  const tag = Object.prototype.toString.call(value).slice(8, -1);
  const builtIn = BUILT_INS.get(tag);
  builtIn?.[1](value);
  if (builtIn) return named(builtIn[0], tag);
  if (tag === 'Error' || value instanceof Error) return named('error', 'Error');
  if (ArrayBuffer.isView(value) || tag === 'ArrayBuffer') return { kind: 'bytes', className: tag };
  // A tag that is no global's name is that of a library's class, whose fields are worth showing.
  const ofLibrary = !(tag in globalThis) && tag !== 'DataAction' && Object.keys(value).length > 0;
  if (tag !== 'Object' && !ofLibrary) return describeHost(value, tag);
  return 'unref' in value ? placeholder('host', name) : named('object', 'Object');
}

/** What kind of value this is. Never throws, and calls none of a plain object's getters. */
export function describe(value: unknown): Description {
  try {
    if (typeof value === 'function')
      return placeholder('function', String(value.name) || 'anonymous');
    if (typeof value === 'symbol') return placeholder('symbol', value.description ?? '');
    return typeof value === 'object' && value ? describeObject(value) : PRIMITIVE;
  } catch {
    return placeholder('host', 'unreadable object');
  }
}
