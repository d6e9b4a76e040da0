import { momentOf, type Cell } from '../../history/cell.js';
import { VALUE_FIELDS, type Entry, type Moment } from '../../history/entry.js';
import type { Patch, Step } from '../../history/patch.js';
import { countUpTo } from '../../history/sorted.js';
import type { EncodedEntry, EncodedPatch, EncodedStep } from './encoded-history.js';
import type { CellNumbering, ValueEncoder } from '../../values/encoding/value-encoder.js';

/** Encodes the entries and steps of one batch. */
export class RecordEncoder {
  readonly #values: ValueEncoder;
  readonly #number: CellNumbering<Cell>;
  readonly #callSites: string[];
  readonly #callSiteIndexes = new Map<string, number>();

  constructor(values: ValueEncoder, number: CellNumbering<Cell>, callSites: string[]) {
    this.#values = values;
    this.#number = number;
    this.#callSites = callSites;
  }

  entry(entry: Entry): EncodedEntry {
    const { id, store, type, kind, status, startedAt, start, callSite } = entry;
    const encoded: EncodedEntry = { id, store, type, kind, status, startedAt, start };
    for (const key of ['duration', 'end', 'parentId', 'retryOf'] as const) {
      const value = entry[key];
      if (value !== undefined) encoded[key] = value;
    }
    for (const key of VALUE_FIELDS) {
      if (entry[key] !== undefined) encoded[key] = this.#values.encode(entry[key]);
    }
    for (const key of ['retryable', 'cancellable', 'wroteLate', 'missedState'] as const) {
      if (entry[key]) encoded[key] = true;
    }
    if (entry.argumentNames) encoded.argumentNames = entry.argumentNames;
    if (entry.candidates) encoded.candidates = entry.candidates;
    // Copied, since redaction changes a report in place.
    if (entry.actions) encoded.actions = entry.actions.map((action) => ({ ...action }));
    if (entry.trigger) encoded.trigger = { ...entry.trigger };
    if (entry.renders) {
      encoded.renders = entry.renders.map((render) => ({
        ...render,
        paths: render.paths.map((path) => [...path]),
      }));
    }
    if (callSite !== undefined) {
      encoded.callSite = this.#callSiteIndexes.get(callSite) ?? this.#callSites.push(callSite) - 1;
      this.#callSiteIndexes.set(callSite, encoded.callSite);
    }
    return encoded;
  }

  /** The part of a step that lies in `(since, now]`. */
  step(step: Step, since: Moment, now: Moment): EncodedStep {
    const { entryId, store } = step;
    const patches = step.patches
      .slice(countUpTo(step.patches, since, momentOf), countUpTo(step.patches, now, momentOf))
      .map((patch) => this.#patch(patch));
    const range = {
      before: Math.max(step.before, since),
      after: Math.min(step.after, now),
      patches,
    };
    return entryId === undefined || store === undefined
      ? range
      : { entry: entryId, store, ...range };
  }

  #patch(patch: Patch): EncodedPatch {
    const encode = (value: unknown) => this.#values.encode(value);
    // Encoding a cell sends its content too, if the reader does not have it.
    const [, cell] = encode(patch.cell) as ['cell', number];
    switch (patch.kind) {
      case 'open': {
        const [child, isNew] = this.#number(patch.value);
        return isNew
          ? [cell, 'open', encode(patch.key), child]
          : [cell, 'set', encode(patch.key), ['cell', child]];
      }
      case 'set':
        return [cell, 'set', encode(patch.key), encode(patch.value)];
      case 'delete':
        return [cell, 'delete', encode(patch.key)];
      case 'splice':
        return [cell, 'splice', patch.index, patch.removed, patch.items.map(encode)];
      case 'replace':
        return [cell, 'replace', encode(patch.content)];
      case 'arrange':
        return [
          cell,
          'arrange',
          patch.parts.map((part) => ('item' in part ? { item: encode(part.item) } : [...part])),
        ];
    }
  }
}
