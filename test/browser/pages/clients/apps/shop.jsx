// One screen on each kind of store, which the query names. `window.shop` changes it.
import { configureStore, createSelector } from '@reduxjs/toolkit';
import { DataFlow, DataStore, defineAction } from 'dataflow-kit';
import { useStore } from 'dataflow-kit/react';
import { memo, StrictMode, useEffect, useState } from 'react';
import { createRoot } from 'react-dom/client';
import { connect, Provider, useSelector } from 'react-redux';
import { create } from 'zustand';
import { devtools } from 'zustand/middleware';
import { useShallow } from 'zustand/react/shallow';

const FIRST = {
  user: { name: 'Ada', visits: 0 },
  cart: {
    note: '',
    lines: [
      { id: 'pen', cents: 4200 },
      { id: 'ink', cents: 800 },
    ],
  },
};

/** Each gives its hook, and a way to replace one part of the state under an action's name. */
const STORES = {
  redux() {
    const reducer = (state = FIRST, { part, value }) =>
      part ? { ...state, [part]: value } : state;
    const store = configureStore({ reducer });
    const put = (type, part, value) => store.dispatch({ type, part, value });
    return { store, useShop: useSelector, get: store.getState, put };
  },
  zustand() {
    const useShop = create(devtools(() => FIRST, { enabled: true }));
    const put = (type, part, value) => useShop.setState({ [part]: value }, false, type);
    return { useShop, get: useShop.getState, put };
  },
  actions() {
    DataFlow.init(Object.assign(new DataStore(), FIRST));
    const put = (type, part, value) =>
      defineAction(type, ({ store }) => void Object.assign(store[part], value)).run();
    return { useShop: useStore, get: DataFlow.getStore, put };
  },
};

const { store, useShop, get, put } = STORES[location.search.slice(1)]();
const change = (type, part, fields) => put(type, part, { ...get()[part], ...fields });
const repriced = (id, cents) =>
  get().cart.lines.map((line) => (line.id === id ? { ...line, cents } : line));

window.shop = {
  renders: [],
  rename: (name) => change('rename', 'user', { name }),
  visit: () => change('visit', 'user', { visits: get().user.visits + 1 }),
  note: (note) => change('note', 'cart', { note }),
  reprice: (id, cents) => change('reprice', 'cart', { lines: repriced(id, cents) }),
};

const selectTotal = createSelector(
  (state) => state.cart.lines,
  (lines) => lines.reduce((sum, line) => sum + line.cents, 0),
);

function Price({ cents }) {
  return <b>{cents}</b>;
}

function Total() {
  const total = useShop(selectTotal);
  return (
    <p id="total">
      <Price cents={total} />
    </p>
  );
}

const Line = memo(function Line({ line }) {
  return <li id={line.id}>{line.cents}</li>;
});

function Lines() {
  const lines = useShop((state) => state.cart.lines);
  return lines.map((line) => <Line key={line.id} line={line} />);
}

function Greeting() {
  const [field, setField] = useState('name');
  useEffect(() => void Object.assign(window.shop, { showField: setField }), []);
  return <h1>{useShop((state) => state.user[field])}</h1>;
}

function Shallow() {
  const { note } = useShop(useShallow(({ cart }) => ({ note: cart.note })));
  window.shop.renders.push(note);
  return <p>{note}</p>;
}

function Wasteful() {
  const ids = useSelector((state) => state.cart.lines.map(({ id }) => id), {
    devModeChecks: { stabilityCheck: 'never' },
  });
  return <p>{ids.join()}</p>;
}

const Connected = connect((state) => ({ user: state.user }))(function Badge({ user }) {
  return <p id="badge">{user.name}</p>;
});

function Shop() {
  const [extras, setExtras] = useState(false);
  useEffect(() => void Object.assign(window.shop, { showExtras: () => setExtras(true) }), []);
  return (
    <main>
      <Greeting />
      <Lines />
      <Total />
      <Shallow />
      {extras && (
        <Provider store={store}>
          <Wasteful />
          <Connected />
        </Provider>
      )}
    </main>
  );
}

createRoot(document.getElementById('root')).render(
  <StrictMode>
    {store ? (
      <Provider store={store}>
        <Shop />
      </Provider>
    ) : (
      <Shop />
    )}
  </StrictMode>,
);
