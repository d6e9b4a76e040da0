import {
  Action,
  combinedReducer,
  stateKey,
  Store,
  syncedReducer,
  typedReducer,
} from 'dataflow-kit/channel';

export const FILTERS = ['All', 'Open', 'Done'] as const;
export type Filter = (typeof FILTERS)[number];

interface SettingsState {
  readonly filter: Filter;
  readonly outage: boolean;
}

export const Settings = stateKey<SettingsState>('settings');

export class FilterChosen extends Action {
  readonly filter: Filter;

  constructor(filter: Filter) {
    super();
    this.filter = filter;
  }
}

export class OutageToggled extends Action {}

/** A store with no side effects needs no middleware. */
export function createSettingsStore() {
  return new Store({
    key: Settings,
    initialState: { filter: 'All', outage: false },
    reducer: combinedReducer([
      typedReducer(
        FilterChosen,
        syncedReducer(({ filter }, state) => ({ ...state, filter })),
      ),
      typedReducer(
        OutageToggled,
        syncedReducer((_, state) => ({ ...state, outage: !state.outage })),
      ),
    ]),
  });
}
