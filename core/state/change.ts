/** One write to one container. Where a value is a tracked object, this holds its node. */
export type Change =
  /** For a Set, `key` is the new member. */
  | { readonly kind: 'set'; readonly key: unknown; readonly value: unknown }
  | { readonly kind: 'delete'; readonly key: unknown }
  | {
      readonly kind: 'splice';
      readonly index: number;
      readonly removed: number;
      readonly items: readonly unknown[];
    }
  /** Anything may have changed, as after a sort. The node's content has the outcome. */
  | { readonly kind: 'replace' };
