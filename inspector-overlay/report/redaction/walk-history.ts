import type { EncodedEntry } from '../../recording/encoding/encoded-history.js';
import type { EncodedObject, EncodedValue } from '../../recording/encoding/encoded-value.js';
import type { Path, PathSegment } from '../../recording/values/path.js';
import { forEachOf, type Work } from '../../recording/work.js';
import { kindOf, readSlot, type HistoryGraph, type Slot } from './history-graph.js';
import { pathOf, type Origin, type Place, type Secrecy } from './place.js';
import { matchesSegment, type RedactRules } from './redact-rules.js';
import { isCountKey } from './secret-keys.js';

/** Bounds on what function rules are asked, without which shared objects make it exponential. */
const MAX_PATHS_PER_OBJECT = 8;
const MAX_FUNCTION_DEPTH = 100;

const ENTRY_FIELDS = ['args', 'payload', 'result', 'error'] as const;
const NO_RULES: readonly Path[] = [];

/** Under `auth` or `pin`, a state such as "signed-in" is ordinary and "k3J9x0" is not. */
function looksLikeCredential(key: string, value: EncodedValue): boolean {
  if (typeof value === 'number') return /pin$/i.test(key) && value >= 1000;
  return typeof value === 'string' && /\d/.test(value) && /^(?:\S{4,}|[\d ]{12,})$/.test(value);
}

/** In `{ name: 'password', value }` and `['password', value]`, what names the value. */
function siblingName(object: EncodedObject, key: EncodedValue | undefined): string | undefined {
  let name: unknown;
  if (key === 1 && object.length === 3 && kindOf(object) === 'array') name = object[1];
  for (let at = 1; key === 'value' && at < Math.min(object.length, 16); at += 2) {
    if (object[at] === 'name' || object[at] === 'key' || object[at] === 'field')
      name ??= object[at + 1];
  }
  return typeof name === 'string' ? name : undefined;
}

/**
 * Walks all states and entries at once, and lists the places that hold a value, each marked if its
 * key, its path or a container makes it secret. An object is entered again only where that can
 * find more: once as a secret, and once for each step of a path rule.
 */
export class HistoryWalk {
  readonly places: Place[] = [];
  readonly #graph: HistoryGraph;
  readonly #rules: RedactRules;
  readonly #decode: (value: EncodedValue) => unknown;
  readonly #visits: Uint8Array;
  readonly #enteredAsSecret = new Set<number>();
  readonly #enteredForRule = new Set<string>();
  readonly #argumentNames = new Map<Place, readonly string[]>();
  readonly #roots = new Set<Place>();
  #entered = 0;

  constructor(graph: HistoryGraph, rules: RedactRules, decode: (value: EncodedValue) => unknown) {
    this.#graph = graph;
    this.#rules = rules;
    this.#decode = decode;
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
      const add = (slot: Slot) => void this.places.push(this.#child(parent, object, slot));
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

  #child(parent: Place, container: EncodedObject, slot: Slot): Place {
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
      this.#secrecyOf(place, container) ?? (parent.secrecy && { ...parent.secrecy, inside: true });
    return place;
  }

  #segmentOf(parent: Place, { role, key }: Slot): PathSegment | undefined {
    // A store's root cell holds the state under a key that is no part of any path.
    if (role === 'content' || this.#roots.has(parent)) return undefined;
    if (role === 'member') return { position: Number(key) };
    if (typeof key === 'number') return this.#argumentNames.get(parent)?.[key] || key;
    return typeof key === 'string' ? key : { position: 0 };
  }

  #secrecyOf(place: Place, container: EncodedObject): Secrecy | undefined {
    const { segment, slot, depth } = place;
    if (segment === undefined) return undefined;
    const isRuled = place.rules.some((rule) => rule.length === depth);
    if (isRuled || this.#isChosenByFunction(place)) return { reason: 'rule', inside: false };

    const isNamed = typeof segment === 'string' && this.#rules.judgeKey(segment);
    const key = isNamed ? segment : siblingName(container, slot.key);
    if (key === undefined) return undefined;
    const verdict = this.#rules.judgeKey(key);
    if (!verdict) return undefined;
    const value = readSlot(slot);
    // A list of two may as well be a list of field names.
    const isSuspect = verdict === 'suspect' || (!isNamed && slot.key === 1);
    if (isSuspect && !looksLikeCredential(key, value)) return undefined;
    if (verdict === 'rule') return { reason: 'rule', inside: false };
    return typeof value === 'number' && isCountKey(key)
      ? undefined
      : { reason: 'key', inside: false };
  }

  #isChosenByFunction(place: Place): boolean {
    if (!this.#rules.hasFunctions || place.depth > MAX_FUNCTION_DEPTH) return false;
    return this.#rules.askFunctions(pathOf(place), this.#decode(readSlot(place.slot)));
  }
}
