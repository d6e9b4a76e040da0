import { guarded } from '../../../core/tooling.js';
import type { Within } from './attempt.js';
import { KeptCleanUps } from './kept-clean-ups.js';
import { componentsOf, findRoots, hasWork, watchCommits, type Fiber } from './react-tree.js';
import { WatchedComponent, type Trip } from './watched-component.js';

/** An app that never stops rendering must still see a step end. */
const LONGEST_STEP_MS = 1000;

/** Follows React's commits from leaving the live state until the return has been rendered. */
export class WatchedTrip implements Trip {
  phase: Trip['phase'] = 'past';
  inStep = false;
  readonly within: Within;
  readonly due = new Set<object>();
  readonly cleanUps = new KeptCleanUps((type) => this.#mountedOf(type));
  readonly #roots = findRoots();
  readonly #components = new WeakMap<Fiber, WatchedComponent>();
  readonly #stops: (() => void)[];
  /** The mounted components by type, until the next commit. */
  #mounted: Map<unknown, Fiber[]> | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(within: Within, onEnd: () => void) {
    this.within = within;
    for (const fiber of this.#everyComponent())
      guarded(() => this.#components.set(fiber, new WatchedComponent(fiber, this, 'live')));
    this.#stops = this.#roots.map((root) =>
      watchCommits(root, () => guarded(() => this.#committed(componentsOf(root, 'changed')))),
    );
    this.#stops.push(onEnd);
  }

  get hasReact(): boolean {
    return this.#roots.length > 0;
  }

  step(phase: 'past' | 'returning'): void {
    this.phase = phase;
    this.inStep = true;
    clearTimeout(this.#timer);
    const deadline = performance.now() + LONGEST_STEP_MS;
    const check = (): void => {
      const busy = this.due.size > 0 || this.#roots.some(hasWork);
      if (busy && performance.now() < deadline) return void (this.#timer = setTimeout(check));
      this.inStep = false;
      // What is left belongs to a hidden tree, and must not keep every later step waiting.
      this.due.clear();
      if (phase === 'returning') this.#end();
    };
    this.#timer = setTimeout(check);
  }

  #end(): void {
    for (const fiber of this.#everyComponent()) this.#find(fiber)?.catchUp(fiber);
    this.cleanUps.finish();
    this.phase = 'over';
    this.#mounted = undefined;
    for (const stop of this.#stops.splice(0)) stop();
  }

  #committed(fibers: readonly Fiber[]): void {
    this.#mounted = undefined;
    const origin = this.phase === 'past' ? 'past' : 'returning';
    for (const fiber of fibers) {
      const component = this.#find(fiber) ?? new WatchedComponent(fiber, this, origin);
      this.#components.set(fiber, component);
      component.committed(fiber);
    }
  }

  /** React keeps two fibers for a component, and renders into them by turns. */
  #find(fiber: Fiber): WatchedComponent | undefined {
    return this.#components.get(fiber) ?? this.#components.get(fiber.alternate ?? fiber);
  }

  #everyComponent(): Fiber[] {
    return this.#roots.flatMap((root) => componentsOf(root, 'all'));
  }

  #mountedOf(type: unknown): readonly Fiber[] {
    if (!this.#mounted) {
      const mounted = (this.#mounted = new Map<unknown, Fiber[]>());
      for (const fiber of this.#everyComponent())
        if (!mounted.get(fiber.type)?.push(fiber)) mounted.set(fiber.type, [fiber]);
    }
    return this.#mounted.get(type) ?? [];
  }
}
