// With the extension installed, neither of the two dataflow-kit imports is needed.
import 'dataflow-kit/redux-devtools';
import { mountInspector } from 'dataflow-kit/inspector';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { Provider } from 'react-redux';
import { App } from './app.js';
import { store } from './store.js';

const root = document.getElementById('root');
if (!root) throw new Error('The page has no element with the id "root".');

createRoot(root).render(
  <StrictMode>
    <Provider store={store}>
      <App />
    </Provider>
  </StrictMode>,
);

mountInspector();
