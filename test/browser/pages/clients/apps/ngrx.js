// NgRx keeps fewer states than the test makes, and loads a feature late.
import '@angular/compiler';
import { createApplication } from '@angular/platform-browser';
import { provideStore, Store } from '@ngrx/store';
import { provideStoreDevtools } from '@ngrx/store-devtools';
import { itemOf, reducer, start } from './inbox.jsx';
import { hookOf } from './use-observed.js';

window.recorder.configure({ maxActions: 100 });
const { injector } = await createApplication({
  providers: [provideStore({ inbox: reducer }), provideStoreDevtools({ maxAge: 2 })],
});
const store = injector.get(Store);
store.addReducer('feature', (state = { loaded: true }) => state);

start({
  add: (text) => store.dispatch({ type: 'add', item: itemOf(text) }),
  toggle: () => store.dispatch({ type: 'toggle' }),
  useInbox: hookOf(store.select('inbox')),
  read: (state) => state.inbox,
});
