import { memo } from 'react';
import { createRoot } from 'react-dom/client';
import { Provider, useDispatch, useSelector } from 'react-redux';
import { makeTodos } from '../workload.js';

const query = new URLSearchParams(location.search);
if (query.has('library')) {
  await import('dataflow-kit/redux-devtools');
  window.inspector = await import('dataflow-kit/inspector/production');
  window.inspector.startRecording();
}
// Redux Toolkit looks for an inspector as it loads, so it has to come second.
const { configureStore, createSlice } = await import('@reduxjs/toolkit');

const { reducer, actions } = createSlice({
  name: 'todos',
  initialState: { todos: makeTodos('list', Number(query.get('size'))) },
  reducers: {
    toggle: ({ todos }, { payload }) => void (todos[payload].done = !todos[payload].done),
  },
});
// Redux Toolkit's own checks would take most of the time, and hide what the inspector adds.
const store = configureStore({ reducer, middleware: () => [] });

const Row = memo(function Row({ index }) {
  const { title, done } = useSelector((state) => state.todos[index]);
  const dispatch = useDispatch();
  return (
    <li>
      <button onClick={() => dispatch(actions.toggle(index))}>{done ? 'Reopen' : 'Finish'}</button>
      <span>{title}</span>
    </li>
  );
});

function OpenCount() {
  return <h1>{useSelector((state) => state.todos.filter(({ done }) => !done).length)} open</h1>;
}

function List() {
  const length = useSelector((state) => state.todos.length);
  return (
    <ul>
      {Array.from({ length }, (_, index) => (
        <Row key={index} index={index} />
      ))}
    </ul>
  );
}

createRoot(document.getElementById('root')).render(
  <Provider store={store}>
    <OpenCount />
    <List />
  </Provider>,
);
