import { useStore } from 'dataflow-kit/react';
import type { AppStore } from '../store.js';
import { SetFilter } from './todo-actions.js';

export function TodoFilters() {
  const { filter, openCount } = useStore((store: AppStore) => ({
    filter: store.filter,
    openCount: store.openCount,
  }));
  return (
    <div className="row spread">
      <fieldset className="todo-filters" aria-label="Show">
        {(['All', 'Open', 'Done'] as const).map((option) => (
          <button
            key={option}
            className="button quiet"
            aria-pressed={option === filter}
            onClick={() => SetFilter.run(option)}
          >
            {option}
          </button>
        ))}
      </fieldset>
      <p className="muted small">{openCount} left to do</p>
    </div>
  );
}
