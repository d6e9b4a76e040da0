import { createDataFlow, DataFlow, DataStore, defineAction } from 'dataflow-kit';
import { useStore } from 'dataflow-kit/react';
import { createElement } from 'react';
import { createRoot } from 'react-dom/client';

class NoteStore extends DataStore {
  notes = [];
  attachment = undefined;
}

function defineNote(type) {
  return defineAction(type, (action, attachment) => {
    action.store.notes.push(type);
    if (attachment) action.store.attachment = attachment();
  });
}

function Notes() {
  const notes = useStore((store) => store.notes);
  return createElement('h1', null, `Notes: ${notes.join(' ')}`);
}

DataFlow.init(new NoteStore());
createRoot(document.getElementById('root')).render(createElement(Notes));

/** Runs an action of this type. `attachment` makes a value to put in the store. */
window.note = (type, attachment) => {
  defineNote(type).run(attachment); // The call site.
};

window.flows = [];
window.noteInNewStore = (name, type) => {
  const flow = createDataFlow(new NoteStore(), { name });
  window.flows.push(flow);
  flow.run(new (defineNote(type))());
};

const first = new URLSearchParams(location.search).get('first');
if (first) window.note(first);
