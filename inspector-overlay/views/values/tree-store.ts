import { createStore, type StoreApi } from 'zustand/vanilla';
import { setOpen, type Expansion, type Trail } from './tree-layout.js';

/** The user's place in one tree. It holds ids only, so it fits every state of the same shape. */
export interface TreeState {
  /** Changed in place; the wrapper is replaced to say so. */
  readonly opened: { readonly expansion: Expansion };
  readonly active: Trail;
  /** Grows each time that the user goes to a row, which is when it should scroll into view. */
  readonly visits: number;
  readonly visit: (trail: Trail) => void;
  readonly setOpen: (trail: Trail, open: boolean) => void;
  readonly closeAll: () => void;
}

export type TreeStore = StoreApi<TreeState>;

export function createTreeStore(open: readonly Trail[] = []): TreeStore {
  const expansion: Expansion = new Map();
  for (const trail of open) setOpen(expansion, trail, true);
  return createStore<TreeState>((set) => ({
    opened: { expansion },
    active: [],
    visits: 0,
    visit: (active) => set(({ visits }) => ({ active, visits: visits + 1 })),
    setOpen(trail, isOpen) {
      setOpen(expansion, trail, isOpen);
      set({ opened: { expansion } });
    },
    closeAll() {
      expansion.clear();
      set({ opened: { expansion } });
    },
  }));
}
