import type { DataAction } from 'dataflow-kit';
import { useStore } from 'dataflow-kit/react';
import { memo, use } from 'react';
import { CardView } from './card.js';
import type { BoardStore, Column } from './store.js';
import { selectPoints, selectTotals } from './totals.js';
import { Redo, Undo } from './undo.js';

function Toolbar() {
  const totals = useStore(selectTotals);
  const canUndo = useStore((store: BoardStore) => store.past.length > 0);
  const canRedo = useStore((store: BoardStore) => store.future.length > 0);
  return (
    <div className="row">
      <output className="grow muted" aria-label="Total">
        {totals.cards} cards, {totals.points} points
      </output>
      <button className="button" disabled={!canUndo} onClick={() => Undo.run()}>
        Undo
      </button>
      <button className="button" disabled={!canRedo} onClick={() => Redo.run()}>
        Redo
      </button>
    </div>
  );
}

const ColumnView = memo(function ColumnView(props: {
  column: Column;
  isFirst: boolean;
  isLast: boolean;
}) {
  const { column, isFirst, isLast } = props;
  return (
    <section className="kanban-column" aria-label={column.title}>
      <div className="row spread">
        <h2>{column.title}</h2>
        <span className="badge">{selectPoints(column)} points</span>
      </div>
      <ul>
        {column.cards.map((card) => (
          <CardView key={card.id} card={card} canGoBack={!isFirst} canGoOn={!isLast} />
        ))}
      </ul>
    </section>
  );
});

export function Board({ loading }: { loading: DataAction }) {
  use(loading.unwrap());
  const columns = useStore((store: BoardStore) => store.columns);
  return (
    <>
      <Toolbar />
      <div className="kanban-columns">
        {columns.map((column, index) => (
          <ColumnView
            key={column.title}
            column={column}
            isFirst={index === 0}
            isLast={index === columns.length - 1}
          />
        ))}
      </div>
    </>
  );
}
