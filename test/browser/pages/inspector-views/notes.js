import { DataAction, DataStore, defineAction } from 'dataflow-kit';

export class Notes extends DataStore {
  notes = [];
  ticks = 0;
}

/** Requests that a test answers by name, so that nothing depends on time. */
export const server = {
  online: true,
  mounts: 0,
  waiting: new Map(),
  ask: (name) => new Promise((resolve) => server.waiting.set(name, resolve)),
  answer: (name, result) => server.waiting.get(name)(result),
};

export const Add = defineAction('Add', (action, text) => action.store.notes.push(text), {
  retryable: true,
});

export const Tick = defineAction('Tick', (action) => {
  action.store.ticks++;
});

export const Save = defineAction(
  'Save',
  async (action, text) => {
    await Promise.resolve();
    if (!server.online) throw new Error('Could not save', { cause: new RangeError('Disk full') });
    action.store.notes.push(text);
  },
  { retryable: true },
);

/** Ignores its signal, and so writes even when it has been cancelled. */
export const Load = defineAction('Load', async (action, name) => {
  const result = await server.ask(name);
  action.store.notes.push(name);
  return result;
});

/** Shows a note only while it waits, as a loading flag would be set. */
export const Fetch = defineAction('Fetch', async (action, name) => {
  action.store.notes.push('loading');
  await server.ask(name);
  action.store.notes.pop();
});

export const Sync = defineAction('Sync', async (action) => {
  await server.ask('sync');
  action.next(() => new Tick());
});

export class Greet extends DataAction {
  execute() {
    server.mounts++;
  }
}
