import { createSelector } from 'reselect';
import type { BoardStore, Column } from './store.js';

/** It adds a column up again only when that column's cards have changed. */
export const selectPoints = createSelector([(column: Column) => column.cards], (cards) =>
  cards.reduce((sum, card) => sum + card.points, 0),
);

export const selectTotals = createSelector([(store: BoardStore) => store.columns], (columns) => ({
  cards: columns.reduce((sum, column) => sum + column.cards.length, 0),
  points: columns.reduce((sum, column) => sum + selectPoints(column), 0),
}));
