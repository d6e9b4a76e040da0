import type { Cell } from './cell.js';
import type { Edit } from './edit.js';
import type { Moment } from './entry.js';

/** An edit as a history holds it, where every container is a cell. */
export type CellEdit = Edit<Cell>;

/** One change to one container, at one moment. */
export type Patch = CellEdit & { readonly cell: Cell; readonly moment: Moment };

/** An unbroken series of patches by one writer. Muted writes have neither entry nor store. */
export interface Step {
  entryId: number | undefined;
  readonly store: string | undefined;
  readonly before: Moment;
  after: Moment;
  patches: Patch[];
  bytes: number;
}
