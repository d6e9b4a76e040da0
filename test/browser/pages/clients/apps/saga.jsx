import { useEffect } from 'react';
import { useDispatch } from 'react-redux';
import { applyMiddleware, legacy_createStore as createStore } from 'redux';
import createSagaMiddleware, { eventChannel } from 'redux-saga';
import { put, take, takeEvery } from 'redux-saga/effects';
import { reducer, server } from './inbox.jsx';
import { addAction, startRedux } from './redux-inbox.jsx';

const sagas = createSagaMiddleware();
const store = createStore(
  reducer,
  window.__REDUX_DEVTOOLS_EXTENSION_COMPOSE__(applyMiddleware(sagas)),
);

function* listen() {
  const messages = eventChannel(server.connect);
  yield takeEvery(messages, function* (text) {
    yield put(addAction(text));
  });
  yield take('stop');
  messages.close();
}

sagas.run(function* () {
  yield takeEvery('listen', listen);
});

function Feed() {
  const dispatch = useDispatch();
  useEffect(() => {
    dispatch({ type: 'listen' });
    return () => void dispatch({ type: 'stop' });
  }, [dispatch]);
  return null;
}

startRedux(store, { Feed });
