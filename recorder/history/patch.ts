import type { Cell } from './cell.js';
import type { Edit } from './edit.js';
import type { Moment } from './entry.js';

/** An edit as a history holds it, where every container is a cell. */
export type CellEdit = Edit<Cell>;

/** One change to one container, at one moment. */
export type Patch = CellEdit & { readonly cell: Cell; readonly moment: Moment };

/** The patches that one writer made without a pause. Muted writes have neither entry nor store. */
export interface Step {
  entryId: number | undefined;
  readonly store: string | undefined;
  readonly before: Moment;
  after: Moment;
  patches: Patch[];
  bytes: number;
}
