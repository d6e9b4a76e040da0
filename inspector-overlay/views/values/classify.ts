import { isPlaceholder } from '../../recording/values/placeholder.js';
import { structureOf } from '../../recording/values/structure.js';
export interface Classified {
  readonly kind:
    | 'string'
    | 'number'
    | 'keyword'
    | 'placeholder'
    | 'date'
    | 'regexp'
    | 'url'
    | 'object'
    | 'array'
    | 'map'
    | 'set'
    | 'bytes'
    | 'error';
  readonly text: string;
  readonly className: string | undefined;
}
export function classify(value: unknown): Classified {
  const kind = structureOf(value);
  if (kind) return { kind, text: '', className: undefined };
  if (typeof value === 'string') return { kind: 'string', text: value, className: undefined };
  if (typeof value === 'object' && value && isPlaceholder(value))
    return { kind: 'placeholder', text: value.label, className: undefined };
  return {
    kind: 'keyword',
    text: typeof value === 'object' && value ? 'object' : String(value),
    className: undefined,
  };
}
