// A middleware that plain actions start and stop, a class component, and a subscriber that saves.
import { Component } from 'react';
import { connect } from 'react-redux';
import { applyMiddleware, compose, legacy_createStore as createStore } from 'redux';
import { reducer, server } from './inbox.jsx';
import { addAction, startRedux } from './redux-inbox.jsx';

const stops = [];
const feed = (api) => (next) => (action) => {
  if (action.type === 'listen') stops.push(server.connect((text) => api.dispatch(addAction(text))));
  if (action.type === 'stop') stops.pop()();
  return next(action);
};

const store = createStore(
  reducer,
  compose(applyMiddleware(feed), window.__REDUX_DEVTOOLS_EXTENSION__()),
);
store.subscribe(() => localStorage.setItem('inbox', JSON.stringify(store.getState())));

class Feed extends Component {
  componentDidMount() {
    this.props.dispatch({ type: 'listen' });
  }
  componentWillUnmount() {
    this.props.dispatch({ type: 'stop' });
  }
  render() {
    return null;
  }
}

startRedux(store, { Feed: connect()(Feed) });
