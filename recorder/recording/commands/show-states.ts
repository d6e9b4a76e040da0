import type { CommandOf } from './command-table.js';
import type { PageRecorder } from '../page-recorder.js';
import { fieldSignature, Reviver } from '../reviver.js';

function showStates(recorder: PageRecorder, { label, states }: CommandOf<'show-states'>): void {
  const { stores } = recorder;
  const classes = recorder.options.classes?.map(({ prototype }) => prototype as object) ?? [];
  const liveStates = new Map([...stores].map(([name, store]) => [name, store.getState()]));
  const reviver = new Reviver([...liveStates.values()], [...recorder.prototypes, ...classes]);
  // A minifier may have renamed a store in the build that made the report.
  const unnamed = [...liveStates].filter(([name]) => !states.some(({ store }) => store === name));
  const renamed = (state: unknown) =>
    unnamed.find(
      ([name, live]) =>
        !revived.has(name) &&
        ((states.length === stores.size && unnamed.length === 1) ||
          fieldSignature(live) === fieldSignature(state)),
    )?.[0];
  const revived = new Map<string, unknown>();
  const notes: string[] = [];
  for (const { store, state } of states) {
    const name = stores.has(store) ? store : (renamed(state) ?? store);
    if (!stores.has(name))
      notes.push(`This page has no store named “${store}”, so that state is not shown.`);
    else if (state !== undefined) revived.set(name, reviver.revive(state, liveStates.get(name)));
  }
  if (revived.size === 0) {
    const names = states.map(({ store }) => store).join(', ');
    throw new Error(
      `This page has none of these stores: ${names}. Open the app that the report came from.`,
    );
  }
  recorder.showStates(label, revived, [...notes, ...reviver.notes]);
}

/** Only a view sends this command, so it is no part of the script that the extension gives every page. */
export function offerShowStates(recorder: PageRecorder): void {
  recorder.handle('show-states', (command) => showStates(recorder, command));
}
