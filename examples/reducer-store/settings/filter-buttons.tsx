import { useStoreOf, useStoreState } from 'dataflow-kit/channel/react';
import { FilterChosen, FILTERS, Settings } from './store.js';

export function FilterButtons() {
  const { dispatch } = useStoreOf(Settings);
  const chosen = useStoreState(Settings, (state) => state.filter);
  return (
    <fieldset className="filters" aria-label="Show">
      {FILTERS.map((filter) => (
        <button
          key={filter}
          type="button"
          className="button quiet"
          aria-pressed={filter === chosen}
          onClick={() => dispatch(new FilterChosen(filter))}
        >
          {filter}
        </button>
      ))}
    </fieldset>
  );
}
