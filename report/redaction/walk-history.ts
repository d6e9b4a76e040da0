import type { EncodedEntry } from '../../recorder/protocol/batches/encoded-history.js';
import type { Path, PathSegment } from '../../recorder/values/path.js';
import { forEachOf, type Work } from '../../recorder/work.js';
import { readSlot, type HistoryGraph, type Slot } from './history-graph.js';
import { pathOf, type Origin, type Place, type Secrecy } from './place.js';
import { matchesSegment, type RedactRules } from './redact-rules.js';
import { judgeBySiblings, secrecyByName } from './secret-names.js';
import { valueViewer, type ValueViewer } from './value-viewer.js';

/** Bounds on what function rules are asked, without which shared objects make it exponential. */
const MAX_PATHS_PER_OBJECT = 8;
const MAX_FUNCTION_DEPTH = 100;

const ENTRY_FIELDS = ['args', 'payload', 'result', 'error'] as const;
const NO_RULES: readonly Path[] = [];

/**
 * Walks all states and entries at once, and lists the places that hold a value, each marked if its
 * key, its path or a container makes it secret. An object is entered again only where that can
 * find more: once as a secret, and once for each step of a path rule.
 */
export class HistoryWalk {
  readonly places: Place[] = [];
  readonly #graph: HistoryGraph;
  readonly #rules: RedactRules;
  readonly #viewsOf: ValueViewer;
  readonly #visits: Uint8Array;
  readonly #enteredAsSecret = new Set<number>();
  readonly #enteredForRule = new Set<string>();
  readonly #argumentNames = new Map<Place, readonly string[]>();
  readonly #roots = new Set<Place>();
  #entered = 0;

  constructor(graph: HistoryGraph, rules: RedactRules) {
    this.#graph = graph;
    this.#rules = rules;
    this.#viewsOf = valueViewer(graph);
    this.#visits = new Uint8Array(graph.history.objects.length);
  }

  *run(): Work<void> {
    const { roots, entries } = this.#graph.history;
    for (const root of roots) {
      const place = this.#start(root, 'root', { name: root.store, isEntry: false });
      this.#roots.add(place);
    }
    yield* this.#drain();
    yield* forEachOf(entries, (entry) => this.#startEntry(entry));
    yield* this.#drain();
    // No path leads to these, but they are in the file all the same.
    const origin = { name: 'history', isEntry: false };
    for (let node = 0; node < this.#visits.length; node++) {
      if (this.#visits[node]) continue;
      this.#start([[node]], 0, origin);
      yield* this.#drain();
    }
  }

  #start(holder: object, at: string | number, origin: Origin, entry?: number): Place {
    const place: Place = {
      slot: { holder, at, role: 'value' },
      origin,
      parent: undefined,
      segment: origin.isEntry ? at : undefined,
      depth: origin.isEntry ? 1 : 0,
      entry,
      rules: at === 'root' ? this.#rules.paths : NO_RULES,
      secrecy: undefined,
    };
    this.places.push(place);
    return place;
  }

  #startEntry(entry: EncodedEntry): void {
    const origin = { name: entry.type, isEntry: true };
    for (const field of ENTRY_FIELDS) {
      if (entry[field] === undefined) continue;
      const place = this.#start(entry, field, origin, entry.id);
      if (field === 'args' && entry.argumentNames)
        this.#argumentNames.set(place, entry.argumentNames);
      if (this.#isChosenByFunction(place)) place.secrecy = { reason: 'rule', inside: false };
    }
  }

  *#drain(): Work<void> {
    for (let place; (place = this.places[this.#entered]);) {
      if (++this.#entered % 256 === 0) yield;
      const node = this.#graph.nodeOf(readSlot(place.slot));
      const object = node === undefined ? undefined : this.#graph.history.objects[node];
      if (node === undefined || !object || !this.#shouldEnter(node, place)) continue;
      const slots = this.#graph.slotsOf(node);
      const parent = place;
      const bySiblings = judgeBySiblings(this.#rules, object, slots);
      const add = (slot: Slot) =>
        void this.places.push(this.#child(parent, slot, bySiblings(slot)));
      if (slots.length > 256) yield* forEachOf(slots, add);
      else slots.forEach(add);
    }
  }

  #shouldEnter(node: number, place: Place): boolean {
    if (this.#enteredAsSecret.has(node)) return false;
    if (place.secrecy) this.#enteredAsSecret.add(node);
    const visits = this.#visits[node] ?? 0;
    this.#visits[node] = Math.min(visits + 1, MAX_PATHS_PER_OBJECT);
    const ruleSteps = this.#enteredForRule.size;
    for (const rule of place.rules) {
      this.#enteredForRule.add(`${node} ${place.depth} ${this.#rules.paths.indexOf(rule)}`);
    }
    return (
      visits < (this.#rules.hasFunctions ? MAX_PATHS_PER_OBJECT : 1) ||
      place.secrecy !== undefined ||
      this.#enteredForRule.size > ruleSteps ||
      this.#argumentNames.has(place)
    );
  }

  #child(parent: Place, slot: Slot, bySiblings: Secrecy | undefined): Place {
    const segment = this.#segmentOf(parent, slot);
    const place: Place = {
      slot,
      origin: parent.origin,
      parent,
      segment,
      depth: parent.depth + (segment === undefined ? 0 : 1),
      entry: parent.origin.isEntry ? parent.entry : (slot.writer ?? parent.entry),
      rules:
        segment === undefined || parent.rules.length === 0
          ? parent.rules
          : parent.rules.filter((rule) => matchesSegment(rule[parent.depth], segment)),
      secrecy: undefined,
    };
    place.secrecy =
      this.#secrecyOf(place) ??
      bySiblings ??
      (parent.secrecy && { ...parent.secrecy, inside: true });
    return place;
  }

  #segmentOf(parent: Place, { role, key }: Slot): PathSegment | undefined {
    // A store's root cell holds the state under a key that is no part of any path.
    if (role === 'content' || this.#roots.has(parent)) return undefined;
    if (role === 'member') return { position: Number(key) };
    if (typeof key === 'number') return this.#argumentNames.get(parent)?.[key] || key;
    return typeof key === 'string' ? key : { position: 0 };
  }

  #secrecyOf(place: Place): Secrecy | undefined {
    const { segment, slot, depth } = place;
    if (segment === undefined) return undefined;
    const isRuled = place.rules.some((rule) => rule.length === depth);
    if (isRuled || this.#isChosenByFunction(place)) return { reason: 'rule', inside: false };
    if (typeof segment !== 'string') return undefined;
    return secrecyByName(this.#rules, segment, readSlot(slot));
  }

  #isChosenByFunction(place: Place): boolean {
    if (!this.#rules.hasFunctions || place.depth > MAX_FUNCTION_DEPTH) return false;
    const views = this.#viewsOf(readSlot(place.slot));
    return views.some((view) => this.#rules.askFunctions(pathOf(place), view));
  }
}
