import {
  copyContainer,
  markChanged,
  NodeTag,
  StateNode,
  type ContainerKind,
} from '../../core/tooling.js';
import {
  applyEditAt,
  countEdits,
  momentAt,
  moveFields,
  setsFieldOf,
  sliceEdits,
  slotsFor,
  type CellEdits,
  type Fields,
} from './cell-edits.js';
import type { Moment } from './entry.js';
import { applyEdit, type TimedEdit } from './edit.js';
import { countUpTo } from './sorted.js';

/** A cell's content with every patch up to `moment` applied. */
interface Keyframe {
  readonly moment: Moment;
  readonly content: object;
}

/** A copy of a large content that was made ahead of a move, a slice at a time. */
interface CopyAhead {
  readonly source: object;
  readonly copy: object;
}

const MOST_EDITS_SEARCHED = 64;
const LEAST_KEYFRAME_GAP = 128;
/** A keyframe may cost this many slots for each patch that it saves replaying. */
const SLOTS_PER_PATCH = 8;

export const momentOf = (item: { readonly moment: Moment }): Moment => item.moment;

export function sizeOfContainer(content: object): number {
  if (Array.isArray(content)) return content.length;
  return content instanceof Map || content instanceof Set
    ? content.size
    : Object.keys(content).length;
}

/**
 * One container of a recorded state, with its own history: its first content and the patches since.
 * Its slots hold cells, and plain immutable values that no patch has reached into.
 *
 * As a `StateNode` its `content` is that at the log's cursor, so rebuilding a state costs as much
 * as differs from the state that was rebuilt before.
 */
export class Cell extends StateNode {
  /** The content at the history's horizon. */
  initial: object;
  readonly born: Moment;
  /** The plain value that this cell was opened from. */
  origin: object | undefined;
  /** It was opened from an Immutable.js collection, or so was a cell inside it. */
  leadsToCollection = false;
  /** `content` has the patches up to here. While it has none, it is `initial` itself. */
  #applied: Moment = 0;
  #edits: CellEdits | undefined;
  #keyframes: Keyframe[] | undefined;
  #head: object | undefined;
  /** It is an ordinary object, and no patch has done more than change one of its first fields. */
  #keepsItsFields = true;

  constructor(kind: ContainerKind, initial: object, irregular: boolean, born: Moment) {
    super(kind, initial, irregular);
    this.initial = initial;
    this.born = born;
  }

  static is(value: unknown): value is Cell {
    return typeof value === 'object' && value !== null && #applied in value;
  }

  get isPatched(): boolean {
    return this.#edits !== undefined;
  }

  /** The newest content, kept up to date from the first time that it is asked for. */
  get head(): object {
    return (this.#head ??= this.contentAt(Infinity));
  }

  append(patch: TimedEdit): void {
    if (this.#edits) this.#edits.push(...slotsFor(patch));
    else this.#edits = slotsFor(patch);
    this.#keepsItsFields &&=
      this.kind === 'object' && !this.irregular && setsFieldOf(this.initial, patch);
    if (patch.kind === 'replace' && patch.irregular) this.irregular = true;
    this.#head &&= applyEdit(this.kind, this.#head, this.irregular, patch);
  }

  /** A copy of the content at `moment`. */
  contentAt(moment: Moment, ahead?: CopyAhead): object {
    const keyframe = this.#keyframeAt(moment);
    const start = this.#copy(keyframe?.content ?? this.initial, ahead);
    return this.#replay(start, keyframe?.moment ?? 0, moment);
  }

  /** The content that a move to `moment` may have to copy. */
  sourceForMove(moment: Moment): object | undefined {
    const target = this.#momentOfEdit(this.#countEdits(moment));
    if (target === 0 || target === this.#applied || this.#goesOnTo(target)) return undefined;
    return this.#keyframeAt(target)?.content ?? this.initial;
  }

  moveTo(moment: Moment, ahead?: CopyAhead): void {
    const count = this.#countEdits(moment);
    const target = this.#momentOfEdit(count);
    const applied = this.#applied;
    if (target === applied) return;
    const goesOn = this.#goesOnTo(target);
    this.#applied = target;
    if (this.#keepsItsFields && this.#moveFields(applied, count, ahead)) return;
    if (target === 0) this.content = this.initial;
    else if (goesOn) this.content = this.#replay(this.content, applied, target);
    else this.content = this.contentAt(target, ahead);
    markChanged(this);
  }

  /** Makes the content at `moment` the first content. */
  foldUpTo(moment: Moment): void {
    const edits = this.#edits;
    const count = edits ? countEdits(edits, moment) : 0;
    if (!edits || count === 0) return;
    for (let index = 0; index < count; index++) {
      this.initial = applyEditAt(edits, index, this.kind, this.initial, this.irregular);
    }
    this.#edits = momentAt(edits, count) === undefined ? undefined : sliceEdits(edits, count);
    this.#keyframes = this.#keyframes?.filter((keyframe) => keyframe.moment > moment);
    if (this.#applied > moment) return;
    if (this.#applied < (momentAt(edits, count - 1) as Moment)) markChanged(this);
    this.content = this.initial;
    this.#applied = 0;
  }

  /** Swaps the patches in `(before, after]` for others at `after` that come to the same. */
  rewrite(before: Moment, after: Moment, replacements: readonly TimedEdit[]): void {
    const edits = this.#edits ?? [];
    this.#keepsItsFields &&= replacements.every((patch) => setsFieldOf(this.initial, patch));
    const later = sliceEdits(edits, countEdits(edits, after));
    edits.length -= sliceEdits(edits, countEdits(edits, before)).length;
    for (const slot of [...replacements.flatMap(slotsFor), ...later]) edits.push(slot);
    this.#keyframes = this.#keyframes?.filter(({ moment }) => moment <= before || moment >= after);
    if (this.#applied > before) this.#applied = Math.max(this.#applied, after);
  }

  #countEdits(moment: Moment): number {
    return this.#edits ? countEdits(this.#edits, moment) : 0;
  }

  /** The moment of the last of the first `count` edits; 0 for none. */
  #momentOfEdit(count: number): Moment {
    return count && (momentAt(this.#edits as CellEdits, count - 1) as Moment);
  }

  /** Whether the quickest way to `target` is to patch the content as it is. */
  #goesOnTo(target: Moment): boolean {
    const applied = this.#applied;
    return applied > 0 && target > applied && (this.#keyframeAt(target)?.moment ?? 0) <= applied;
  }

  #copy(source: object, ahead: CopyAhead | undefined): object {
    return ahead?.source === source ? ahead.copy : copyContainer(this.kind, source, this.irregular);
  }

  /** The usual item of a list. One that comes back to the same values keeps its snapshot. */
  #moveFields(from: Moment, wanted: number, ahead: CopyAhead | undefined): boolean {
    const edits = this.#edits as CellEdits;
    const applied = countEdits(edits, from);
    if (Math.max(applied, wanted) > MOST_EDITS_SEARCHED) return false;
    const first = this.initial as Fields;
    const fields = (from ? this.content : this.#copy(first, ahead)) as Fields;
    if (moveFields(edits, applied, wanted, fields, first)) markChanged(this);
    this.content = wanted ? fields : first;
    return true;
  }

  #keyframeAt(moment: Moment): Keyframe | undefined {
    return this.#keyframes?.[countUpTo(this.#keyframes, moment, momentOf) - 1];
  }

  #replay(start: object, from: Moment, to: Moment): object {
    const edits = this.#edits;
    if (!edits) return start;
    const end = countEdits(edits, to);
    let content = start;
    let lastKeyframe = countEdits(edits, from);
    let due = lastKeyframe + LEAST_KEYFRAME_GAP;
    for (let index = lastKeyframe; index < end; index++) {
      content = applyEditAt(edits, index, this.kind, content, this.irregular);
      if (index < due) continue;
      const moment = momentAt(edits, index) as Moment;
      // Patches may share a moment, and a keyframe must have all of them.
      if (momentAt(edits, index + 1) === moment) continue;
      const gap = Math.max(LEAST_KEYFRAME_GAP, sizeOfContainer(content) / SLOTS_PER_PATCH);
      if (index - lastKeyframe >= gap) {
        this.#keepKeyframe(moment, content);
        lastKeyframe = index;
      }
      due = lastKeyframe + gap;
    }
    return content;
  }

  #keepKeyframe(moment: Moment, content: object): void {
    const keyframes = (this.#keyframes ??= []);
    const keyframe = { moment, content: copyContainer(this.kind, content, this.irregular) };
    keyframes.splice(countUpTo(keyframes, moment, momentOf), 0, keyframe);
  }
}

/** The cell that an object of a rebuilt state was made from. */
export function cellOf(value: unknown): Cell | undefined {
  const node = typeof value === 'object' && value ? NodeTag.nodeOf(value) : undefined;
  return node instanceof Cell ? node : undefined;
}

/** Equal for all the forms that one item takes over time. */
export function identityOf<Value>(value: Value): Value | object {
  const cell = cellOf(value);
  return cell?.origin ?? cell ?? value;
}
