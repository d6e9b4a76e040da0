import 'dataflow-kit/redux-devtools';
import '@angular/compiler';
import { createApplication } from '@angular/platform-browser';
import { provideStore, Store } from '@ngrx/store';
import { provideStoreDevtools } from '@ngrx/store-devtools';
import { startRecording } from 'dataflow-kit/inspector';
import { expect, onTestFinished, test } from 'vitest';

test('with a stateSanitizer, NgRx travels as far as its own history goes, and is not restored', async () => {
  const recorder = startRecording({ maxActions: 100 });
  onTestFinished(() => recorder.stop());
  const id = (index) => recorder.entries().at(index).id;
  const notes = () => recorder.history.status.travelNotes;
  const count = (was = 0, { type }) => (type === 'up' ? was + 1 : was);
  const tools = provideStoreDevtools({ maxAge: 3, stateSanitizer: (all) => ({ ...all }) });
  const { injector } = await createApplication({ providers: [provideStore({ count }), tools] });
  const store = injector.get(Store);
  let shown;
  store.subscribe((all) => (shown = all.count));
  for (let step = 0; step < 5; step++) store.dispatch({ type: 'up' });
  recorder.travelTo(id(3));
  store.dispatch({ type: 'up' });
  expect([shown, recorder.stateAt(id(-1)).count, notes()]).toEqual([4, 6, []]);
  recorder.travelTo(id(0));
  expect([shown, notes()]).toEqual([6, [expect.stringContaining('no longer has that state')]]);
  expect(() => recorder.restore(id(0))).toThrow('was not changed');
  expect(shown).toBe(6);
});
