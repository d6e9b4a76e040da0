import { copyContainer, type ContainerKind } from '../../../core/state/container.js';
import { NodeTag } from '../../../core/state/node-tag.js';
import { markChanged, StateNode } from '../../../core/state/state-node.js';
import type { Moment } from './entry.js';
import { applyEdit, type Patch } from './patch.js';
import { countUpTo } from './sorted.js';

/** A cell's content with every patch up to `moment` applied. */
interface Keyframe {
  readonly moment: Moment;
  readonly content: object;
}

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
  patches: Patch[] | undefined;
  readonly born: Moment;
  /** The plain value that this cell was opened from. */
  origin: object | undefined;
  /** `content` has the patches up to here. While it has none, it is `initial` itself. */
  #applied: Moment = 0;
  #keyframes: Keyframe[] | undefined;
  #head: object | undefined;

  constructor(kind: ContainerKind, initial: object, irregular: boolean, born: Moment) {
    super(kind, initial, irregular);
    this.initial = initial;
    this.born = born;
  }

  /** Unlike `instanceof`, this runs no trap of a proxy, so it cannot throw. */
  static is(value: unknown): value is Cell {
    return typeof value === 'object' && value !== null && #applied in value;
  }

  /** The newest content, kept up to date from the first time that it is asked for. */
  get head(): object {
    return (this.#head ??= this.contentAt(Infinity));
  }

  append(patch: Patch): void {
    if (this.patches) this.patches.push(patch);
    else this.patches = [patch];
    if (patch.kind === 'replace' && patch.irregular) this.irregular = true;
    this.#head &&= applyEdit(this.kind, this.#head, this.irregular, patch);
  }

  /** A copy of the content at `moment`. */
  contentAt(moment: Moment): object {
    const keyframes = this.#keyframes ?? [];
    const keyframe = keyframes[countUpTo(keyframes, moment, momentOf) - 1];
    const start = copyContainer(this.kind, keyframe?.content ?? this.initial, this.irregular);
    return this.#replay(start, keyframe?.moment ?? 0, moment);
  }

  moveTo(moment: Moment): void {
    const patches = this.patches ?? [];
    const target = patches[countUpTo(patches, moment, momentOf) - 1]?.moment ?? 0;
    if (target === this.#applied) return;
    const keyframeOnTheWay = this.#keyframes?.some(
      (frame) => frame.moment > this.#applied && frame.moment <= target,
    );
    if (target === 0) this.content = this.initial;
    else if (this.#applied === 0 || target < this.#applied || keyframeOnTheWay)
      this.content = this.contentAt(target);
    else this.content = this.#replay(this.content, this.#applied, target);
    this.#applied = target;
    markChanged(this);
  }

  /** Makes the content at `moment` the first content. */
  foldUpTo(moment: Moment): void {
    const patches = this.patches ?? [];
    const folded = patches.splice(0, countUpTo(patches, moment, momentOf));
    const last = folded.at(-1);
    if (!last) return;
    for (const patch of folded)
      this.initial = applyEdit(this.kind, this.initial, this.irregular, patch);
    if (patches.length === 0) this.patches = undefined;
    this.#keyframes = this.#keyframes?.filter((keyframe) => keyframe.moment > moment);
    if (this.#applied > moment) return;
    if (this.#applied < last.moment) markChanged(this);
    this.content = this.initial;
    this.#applied = 0;
  }

  /** Swaps the patches in `(before, after]` for others at `after` that come to the same. */
  rewrite(before: Moment, after: Moment, replacements: readonly Patch[]): void {
    const patches = this.patches ?? [];
    const later = patches.splice(countUpTo(patches, after, momentOf));
    patches.length = countUpTo(patches, before, momentOf);
    for (const patch of [...replacements, ...later]) patches.push(patch);
    this.#keyframes = this.#keyframes?.filter(({ moment }) => moment <= before || moment >= after);
    if (this.#applied > before) this.#applied = Math.max(this.#applied, after);
  }

  #replay(start: object, from: Moment, to: Moment): object {
    const patches = this.patches ?? [];
    const first = countUpTo(patches, from, momentOf);
    const end = countUpTo(patches, to, momentOf);
    let content = start;
    let due = first + LEAST_KEYFRAME_GAP;
    let lastKeyframe = first;
    for (let index = first; index < end; index++) {
      const patch = patches[index] as Patch;
      content = applyEdit(this.kind, content, this.irregular, patch);
      // Patches may share a moment, and a keyframe must have all of them.
      if (index < due || patches[index + 1]?.moment === patch.moment) continue;
      const gap = Math.max(LEAST_KEYFRAME_GAP, sizeOfContainer(content) / SLOTS_PER_PATCH);
      if (index - lastKeyframe >= gap) {
        this.#keepKeyframe(patch.moment, content);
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
