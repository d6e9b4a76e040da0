// The parts of TanStack Query 4 and 5 that are used here.

export interface QueryState {
  readonly status: string;
  readonly fetchStatus: string;
  readonly isInvalidated: boolean;
  readonly data: unknown;
  readonly error: unknown;
  readonly fetchFailureCount: number;
}

export interface Query {
  readonly queryKey: unknown;
  readonly queryHash: string;
  readonly state: QueryState;
  options: Record<string, unknown>;
  fetch(options?: unknown, fetchOptions?: { cancelRefetch?: boolean }): unknown;
  cancel(options: { revert: boolean }): unknown;
  getObserversCount(): number;
}

export interface Mutation {
  options: Record<string, unknown>;
  readonly state: { status: string; variables: unknown; data: unknown; error: unknown };
}

interface CacheEvent {
  readonly type: string;
  readonly action?: { readonly type: string; readonly manual?: boolean };
}

export type QueryEvent = CacheEvent & { readonly query: Query };
export type MutationEvent = CacheEvent & { readonly mutation?: Mutation };

interface Cache<Item, Event> {
  getAll(): Item[];
  subscribe(listener: (event: Event) => void): () => void;
}

export interface QueryClient {
  getQueryCache(): Cache<Query, QueryEvent>;
  getMutationCache(): Cache<Mutation, MutationEvent>;
  mount(): void;
  unmount(): void;
}

/** Looks at the prototype, since the value of some other context may be a proxy that minds. */
export function isQueryClient(value: unknown): value is QueryClient {
  const prototype: unknown = typeof value === 'object' && value && Object.getPrototypeOf(value);
  return ['getQueryCache', 'getMutationCache'].every((name) => name in Object(prototype));
}

const textOf = (part: unknown): string => (typeof part === 'string' ? part : JSON.stringify(part));

function nameOfPart(part: unknown): string {
  if (typeof part !== 'object' || !part || Array.isArray(part) || 'toJSON' in part)
    return textOf(part);
  const fields = Object.entries(part).filter(([, value]) => value !== undefined);
  return fields.map(([name, value]) => `${name}=${textOf(value)}`).join('&') || '{}';
}

/** Such as `todos/3/page=2` for the key `['todos', 3, { page: 2 }]`. */
export function nameOfKey(key: unknown): string {
  return [key].flat().map(nameOfPart).join('/');
}
