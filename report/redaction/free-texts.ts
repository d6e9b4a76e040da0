import type { EncodedValue } from '../../recorder/values/encoding/encoded-value.js';
import type { BugReport } from '../format/report.js';
import { kindOf, type Slot } from './history-graph.js';

/**
 * A text of a report that is no value of the app. A `name` is compared with others, so different
 * names must stay different. A `message` is prose, an `address` is a URL, and `code` comes from the
 * app's source.
 */
export interface FreeText extends Pick<Slot, 'holder' | 'at'> {
  readonly kind: 'name' | 'message' | 'address' | 'code';
  readonly where: string;
}

export const textAt = ({ holder, at }: FreeText): string => Reflect.get(holder, at);

function* fields(
  holder: object,
  names: Iterable<string | number>,
  kind: FreeText['kind'],
  where: string,
): Generator<FreeText> {
  for (const at of names) {
    if (typeof Reflect.get(holder, at) === 'string') yield { holder, at, kind, where };
  }
}

/** A placeholder's label comes from the page: a file's name, an element's id, a symbol's text. */
export function placeholderLabel(value: EncodedValue): FreeText | undefined {
  if (!Array.isArray(value) || value[0] !== 'placeholder') return undefined;
  return { holder: value, at: 2, kind: 'code', where: 'labels' };
}

function* keysOf({ objects, steps }: BugReport['history']): Generator<FreeText> {
  const where = 'keys';
  for (const holder of objects) {
    const kind = kindOf(holder);
    if (kind !== 'object' && kind !== 'error' && kind !== 'map') continue;
    for (let at = 1; at < holder.length; at += 2) {
      if (typeof holder[at] === 'string') yield { holder, at, kind: 'name', where };
    }
  }
  for (const { patches } of steps) {
    for (const patch of patches) {
      if (patch[1] !== 'replace') yield* fields(patch, [2], 'name', where);
    }
  }
}

export function* freeTextsOf(report: BugReport): Generator<FreeText> {
  const { history } = report;
  yield* fields(report, ['description'], 'message', 'description');
  yield* fields(report.device, ['url'], 'address', 'page address');
  yield* fields(report.device, ['appVersion'], 'code', 'app version');
  for (const error of report.pageErrors) {
    yield* fields(error, ['message', 'stack'], 'message', 'page errors');
  }
  for (const event of history.events ?? []) {
    const isRequest = event.kind === 'request';
    const where = isRequest ? 'requests' : 'page events';
    const isAddress = isRequest || event.kind === 'navigation';
    yield* fields(event, ['text'], isAddress ? 'address' : 'message', where);
    yield* fields(event, ['failure', 'detail'], 'message', where);
  }
  for (const { trigger } of history.entries) {
    if (trigger) yield* fields(trigger, ['target'], 'message', 'triggers');
  }
  for (const render of history.entries.flatMap(({ renders }) => renders ?? [])) {
    yield* fields(render, ['component'], 'code', 'names');
    for (const path of render.paths) yield* fields(path, path.keys(), 'name', 'keys');
  }
  yield* fields(history.callSites, history.callSites.keys(), 'code', 'call sites');
  for (const source of report.sources ?? []) {
    yield* fields(source, ['url'], 'code', 'call sites');
    // As a message, so that it also loses a short password that the code spells out.
    yield* fields(source, ['text'], 'message', 'source code');
  }
  const actions = history.entries.flatMap((entry) => entry.actions ?? []);
  for (const list of [history.roots, history.entries, actions, history.steps]) {
    for (const item of list) yield* fields(item, ['store', 'type'], 'name', 'names');
  }
  const { stores, insights, muted } = history.status;
  for (const store of stores) yield* fields(store, ['name'], 'name', 'names');
  yield* fields(muted, muted.keys(), 'name', 'names');
  for (const insight of insights) {
    yield* fields(insight, ['id'], 'name', 'insights');
    yield* fields(insight, ['message', 'suggestion'], 'code', 'insights');
  }
  yield* keysOf(history);
}

/** The texts that the sender can remove whole. Redaction changes neither their number nor their order. */
export function* messagesOf(report: BugReport): Generator<FreeText> {
  for (const text of freeTextsOf(report)) {
    if (text.kind === 'message' || text.kind === 'address') yield text;
  }
}
