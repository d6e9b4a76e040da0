import { createStore, type StoreApi } from 'zustand/vanilla';
import { SIDES, type Placement, type Side } from './inspector-options.js';

const STORAGE_KEY = 'dataflow-kit.overlay';
const VERSION = 1;

/** What the user has chosen. Whatever is missing follows the app's options. */
interface Choices {
  open?: boolean;
  side?: Side;
  width?: number;
  height?: number;
}

export interface Layout extends Required<Choices>, Placement {
  side: Side;
  /** Applies a choice of the user's, and keeps it for the next page load. */
  choose(this: void, change: Choices): void;
  place(this: void, placement: Placement): void;
}

export type LayoutStore = StoreApi<Layout>;

export const isUpright = (side: Side): boolean => side === 'left' || side === 'right';

function loadChoices(): Choices {
  const choices: Choices = {};
  try {
    const stored = JSON.parse(localStorage.getItem(STORAGE_KEY) ?? '{}') as Record<string, unknown>;
    if (stored.version !== VERSION) return choices;
    const side = SIDES.find((known) => known === stored.side);
    if (side) choices.side = side;
    if (typeof stored.open === 'boolean') choices.open = stored.open;
    for (const dimension of ['width', 'height'] as const) {
      const size = stored[dimension];
      if (typeof size === 'number' && size > 0) choices[dimension] = size;
    }
  } catch {
    // Storage is blocked, as in a sandboxed frame, or holds something else. The defaults do.
  }
  return choices;
}

function saveChoices(choices: Choices): void {
  try {
    localStorage.setItem(STORAGE_KEY, JSON.stringify({ version: VERSION, ...choices }));
  } catch {
    // Storage is blocked or full. The layout then lasts as long as the page.
  }
}

export function createLayout(defaultOpen: boolean): LayoutStore {
  const choices = loadChoices();
  return createStore<Layout>((set) => ({
    open: defaultOpen,
    corner: 'bottom-right',
    side: 'bottom',
    width: 520,
    height: 380,
    ...choices,
    choose(change) {
      saveChoices(Object.assign(choices, change));
      set(change);
    },
    place: ({ corner, side }) => set({ corner, side: choices.side ?? side }),
  }));
}
