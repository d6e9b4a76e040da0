// The app that every client implements: a list, and a feed that adds to it while it is open.
import { StrictMode, useEffect } from 'react';
import * as client from 'react-dom/client';

const listeners = new Set();

export const server = {
  requests: 0,
  listeners,
  listen(listener) {
    listeners.add(listener);
    return () => void listeners.delete(listener);
  },
  /** `listen`, for a store that can keep it from being called. */
  connect(listener) {
    server.requests++;
    return server.listen(listener);
  },
  async ask() {
    server.requests++;
    return { data: 'answer' };
  },
  push: (text) => [...listeners].forEach((listener) => listener(text)),
};

/** Storage that is not Web Storage, so that nothing but the library keeps the past out of it. */
export const disk = {
  saved: [],
  getItem: () => null,
  setItem: (_name, text) => void disk.saved.push(text),
  removeItem() {},
};

/** With two values that JSON would lose. */
export const itemOf = (text) => ({ text, due: undefined, at: new Date(0) });

export const EMPTY = { open: false, items: [] };

export function reducer(state = EMPTY, { type, item }) {
  if (type === 'toggle') return { ...state, open: !state.open };
  return type === 'add' ? { ...state, items: [...state.items, item] } : state;
}

function describe({ open, items }) {
  const texts = [...items].map(({ text, at }) => (at.getTime() === 0 ? text : 'broken'));
  return `${open ? 'open' : 'closed'}:${texts.join()}`;
}

/** `read` finds the inbox in a recorded state. `steps` counts what an undo middleware has kept. */
export function start({ add, toggle, useInbox, read = (state) => state, steps, ...parts }) {
  function PlainFeed() {
    useEffect(() => server.listen(add), []);
    return null;
  }
  const { Feed = PlainFeed, Provider = ({ children }) => children } = parts;
  function Inbox() {
    const inbox = useInbox();
    return (
      <>
        <output>{describe(inbox)}</output>
        {inbox.open && <Feed />}
      </>
    );
  }
  const tree = (
    <StrictMode>
      <Provider>
        <Inbox />
      </Provider>
    </StrictMode>
  );
  const root = document.getElementById('root');
  const { createRoot, render } = { ...client };
  if (createRoot) createRoot(root).render(tree);
  else render(tree, root);
  window.app = {
    add,
    toggle,
    server,
    lastSaved: () => disk.saved.at(-1),
    describe: (state) => describe(read(state)),
    sideEffects: () => ({
      requests: server.requests,
      saves: disk.saved.length,
      stored: JSON.stringify(localStorage.getItem('inbox')),
      undoSteps: steps?.(),
    }),
  };
}
