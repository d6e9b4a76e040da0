import { describe, type DescribedKind } from './describe.js';
import { libraryValueOf } from './libraries/dates-and-numbers.js';
import type { Placeholder } from './placeholder.js';

/** A value in the terms that views show it in, whether it is the page's own or a decoded one. */
export interface Classified {
  /** A `library` value is a date or a number of another library, which is shown as one value. */
  readonly kind: DescribedKind | 'string' | 'number' | 'keyword' | 'placeholder' | 'library';
  /** The value as text, uncut and unquoted. Empty for a container, save for an error. */
  readonly text: string;
  /** Undefined for a plain object, array, Map and so on. */
  readonly className: string | undefined;
}

function textOfPlaceholder({ kind, label }: Placeholder): string {
  switch (kind) {
    case 'function':
      return `ƒ ${label}`;
    case 'symbol':
      return `Symbol(${label})`;
    case 'getter':
      return 'getter';
    case 'file':
      return `File ${label}`;
    default:
      return label;
  }
}

/** Engines make these three accessors, so they are the only ones that are ever called. */
export function errorText(error: object, field: 'name' | 'message' | 'stack'): string | undefined {
  try {
    const text: unknown = Reflect.get(error, field);
    return typeof text === 'string' ? text : undefined;
  } catch {
    return undefined;
  }
}

function textOfObject(value: object, kind: DescribedKind, className: string | null): string {
  if (kind === 'url') return Reflect.get(URL.prototype, 'href', value);
  if (kind === 'regexp') {
    const source: string = Reflect.get(RegExp.prototype, 'source', value);
    return `/${source}/${Reflect.get(RegExp.prototype, 'flags', value)}`;
  }
  if (kind === 'date') {
    const time = Date.prototype.getTime.call(value);
    return Number.isNaN(time) ? 'Invalid Date' : new Date(time).toISOString();
  }
  if (kind !== 'error') return '';
  const name = errorText(value, 'name') ?? 'Error';
  // A subclass that sets no name of its own is better known by its class.
  const title = name === 'Error' ? (className ?? name) : name;
  return [title, errorText(value, 'message')].filter(Boolean).join(': ');
}

function classifyPrimitive(value: unknown): Classified {
  const className = undefined;
  if (typeof value === 'string') return { kind: 'string', text: value, className };
  if (typeof value === 'bigint') return { kind: 'number', text: `${value}n`, className };
  const text = Object.is(value, -0) ? '-0' : String(value);
  return { kind: typeof value === 'number' ? 'number' : 'keyword', text, className };
}

/** Never throws. */
export function classify(value: unknown): Classified {
  const description = describe(value);
  if (description.kind === 'primitive') return classifyPrimitive(value);
  if (description.kind === 'placeholder') {
    const text = textOfPlaceholder(description.placeholder);
    return { kind: 'placeholder', text, className: undefined };
  }
  const { kind, className } = description;
  const known = kind === 'object' ? libraryValueOf(value as object) : undefined;
  if (known) return { kind: 'library', text: known.text, className: known.name };
  const text = textOfObject(value as object, kind, className);
  return { kind, text, className: className || (kind === 'error' ? 'Error' : undefined) };
}
