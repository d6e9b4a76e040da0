import { useActions } from 'dataflow-kit/react';
import { memo, useRef } from 'react';
import { MoveCard, RenameCard, SaveCard } from './actions.js';
import type { Card } from './store.js';

const LABELS = {
  idle: '',
  loading: 'Saving…',
  success: 'Saved',
  error: 'Not saved',
  cancelled: '',
};

function SaveStatus({ id }: { id: number }) {
  const status = useActions([SaveCard.keyed(id)]).getStatus(SaveCard.keyed(id));
  return (
    <span className="grow kanban-status" data-status={status}>
      {LABELS[status]}
    </span>
  );
}

interface CardProps {
  card: Card;
  canGoBack: boolean;
  canGoOn: boolean;
}

export const CardView = memo(function CardView({ card, canGoBack, canGoOn }: CardProps) {
  const isEditing = useRef(false);
  return (
    <li className="kanban-card" aria-label={`Card ${card.id}`}>
      <input
        aria-label="Title"
        value={card.title}
        onChange={({ target }) => {
          RenameCard.run(card, target.value, !isEditing.current);
          isEditing.current = true;
        }}
        onBlur={() => (isEditing.current = false)}
      />
      <div className="row small">
        <span className="muted">{card.points} points</span>
        <SaveStatus id={card.id} />
        <button
          className="button quiet"
          aria-label="Move back"
          disabled={!canGoBack}
          onClick={() => MoveCard.run(card, -1)}
        >
          ←
        </button>
        <button
          className="button quiet"
          aria-label="Move on"
          disabled={!canGoOn}
          onClick={() => MoveCard.run(card, 1)}
        >
          →
        </button>
      </div>
    </li>
  );
});
