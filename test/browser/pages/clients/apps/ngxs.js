import '@angular/compiler';
import { Injectable } from '@angular/core';
import { createApplication } from '@angular/platform-browser';
import { withNgxsReduxDevtoolsPlugin } from '@ngxs/devtools-plugin';
import { Action, provideStore, State, Store } from '@ngxs/store';
import { EMPTY, itemOf, reducer, start } from './inbox.jsx';
import { hookOf } from './use-observed.js';

class Inbox {
  reduce(context, action) {
    context.setState(reducer(context.getState(), action));
  }
}
// The decorators, called by hand.
Action([{ type: 'add' }, { type: 'toggle' }])(Inbox.prototype, 'reduce');
Injectable()(Inbox);
State({ name: 'inbox', defaults: EMPTY })(Inbox);

const { injector } = await createApplication({
  providers: [provideStore([Inbox], withNgxsReduxDevtoolsPlugin())],
});
const store = injector.get(Store);

start({
  add: (text) => store.dispatch({ type: 'add', item: itemOf(text) }),
  toggle: () => store.dispatch({ type: 'toggle' }),
  useInbox: hookOf(store.select((state) => state.inbox)),
  read: (state) => state.inbox,
});
