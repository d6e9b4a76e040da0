import type { RedactRule } from '../../recorder/recording/recorder-options.js';
import { REDACTED, type BugReport } from '../format/report.js';
import { forEachOf, type Work } from '../../recorder/work.js';
import { freeTextsOf, placeholderLabel, type FreeText } from './free-texts.js';
import { HistoryGraph, readSlot, writeSlot } from './history-graph.js';
import { KnownSecrets } from './known-secrets.js';
import { labelOf, type Place } from './place.js';
import { atomText, redactAtom } from './redact-atom.js';
import { RedactRules } from './redact-rules.js';
import { RedactionList } from './redaction-list.js';
import { SecretPlaces } from './secret-places.js';
import { HistoryWalk } from './walk-history.js';

export interface RedactionInput {
  readonly rules: readonly RedactRule[];
  /** Typed into the page's password fields. */
  readonly passwords: readonly string[];
}

/** Keys and a Set's members that were different must stay different, or patches would collide. */
function distinctNamer(): (original: unknown, redacted: string) => string {
  const names = new Map<string, string>();
  return (original, redacted) => {
    const identity = JSON.stringify(original);
    const name = names.get(identity) ?? `${redacted} #${names.size + 1}`;
    names.set(identity, name);
    return name;
  };
}

/**
 * Removes the secrets from a report, in place, and lists what it removed in `report.redactions`.
 * The history is an encoded copy, so the app's objects are out of reach. Containers keep their
 * shape, so every patch still applies. The first half only learns, and the second only replaces.
 */
export function* redactReport(report: BugReport, input: RedactionInput): Work<KnownSecrets> {
  const rules = new RedactRules(input.rules);
  const graph = new HistoryGraph(report.history);
  yield* graph.index();
  const walk = new HistoryWalk(graph, rules);
  yield* walk.run();

  const secrets = new KnownSecrets(rules.isSecretName);
  const values = new SecretPlaces(secrets, input.passwords);
  const textAt = ({ holder, at }: FreeText): string => Reflect.get(holder, at);
  const labels: FreeText[] = [];
  yield* forEachOf(walk.places, (place) => {
    values.learn(place);
    const value = readSlot(place.slot);
    const object = graph.objectOf(value);
    const label = placeholderLabel(value);
    if (label) labels.push(label);
    secrets.scan((label ? textAt(label) : object && atomText(object)) ?? '');
  });
  yield* forEachOf(freeTextsOf(report), (text) => secrets.scan(textAt(text)));
  yield* secrets.seal();
  yield* values.settle(report.history.entries);

  const list = new RedactionList();
  const distinct = distinctNamer();
  const scrubbedNames = new Map<string, string>();
  function scrubName(name: string): string {
    let scrubbed = scrubbedNames.get(name);
    if (scrubbed === undefined) scrubbedNames.set(name, (scrubbed = secrets.scrubName(name)));
    return scrubbed;
  }

  function redactPlace(place: Place): void {
    const value = readSlot(place.slot);
    const object = graph.objectOf(value);
    if (object && redactAtom(object, place.secrecy !== undefined, secrets)) {
      list.note(labelOf(place, scrubName), place.secrecy?.reason ?? 'copy');
    }
    if (place.slot.role === 'key') return;
    const isMember = place.slot.role === 'member';
    // A slot that the walk came to twice has been replaced already.
    if (isMember && typeof value === 'string' && value.startsWith(`${REDACTED} #`)) return;
    const replacement = values.replacementFor(place);
    if (!replacement) return;
    writeSlot(place.slot, isMember ? distinct(value, replacement.text) : replacement.text);
    list.note(labelOf(place, scrubName), replacement.reason);
  }

  function redactText(text: FreeText): void {
    const before = textAt(text);
    let after: string;
    if (text.kind === 'name') after = scrubName(before);
    else after = text.kind === 'message' ? secrets.scrub(before) : secrets.scrubData(before);
    if (after === before) return;
    Reflect.set(text.holder, text.at, text.kind === 'name' ? distinct(before, after) : after);
    list.note(text.where, secrets.hasShapedSecret(before) ? 'shape' : 'copy');
  }

  yield* forEachOf(walk.places, redactPlace);
  yield* forEachOf(labels, redactText);
  yield* forEachOf(freeTextsOf(report), redactText);
  report.redactions = list.toArray();
  return secrets;
}
