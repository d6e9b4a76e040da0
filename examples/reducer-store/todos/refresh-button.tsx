import { StoreBuilder, useStoreOf } from 'dataflow-kit/channel/react';
import { useEffect } from 'react';
import { ListTodos } from './data-actions.js';
import { Todos } from './state.js';

export function RefreshButton() {
  const store = useStoreOf(Todos);

  useEffect(() => {
    const refreshIfStale = () => {
      if (!document.hidden) void store.dispatch(new ListTodos());
    };
    document.addEventListener('visibilitychange', refreshIfStale);
    return () => document.removeEventListener('visibilitychange', refreshIfStale);
  }, [store]);

  return (
    <button
      type="button"
      className="button"
      onClick={() => store.dispatch(new ListTodos({ skipCache: true }))}
    >
      <StoreBuilder
        store={store}
        condition={(previous, current) => previous.loading !== current.loading}
        builder={({ loading }) => loading && <span className="spinner" aria-hidden />}
      />
      Refresh
    </button>
  );
}
