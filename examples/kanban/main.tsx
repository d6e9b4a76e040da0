import { DataFlow } from 'dataflow-kit';
import { mountInspector } from 'dataflow-kit/inspector';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { keepServerInStep, LoadBoard } from './actions.js';
import { App } from './app.js';
import { keepSaved } from './persistence.js';
import { BoardStore } from './store.js';

DataFlow.init(new BoardStore());
keepSaved();
keepServerInStep();

const root = document.getElementById('root');
if (!root) throw new Error('The page has no element with the id "root".');

createRoot(root).render(
  <StrictMode>
    <App loading={LoadBoard.run()} />
  </StrictMode>,
);

mountInspector();
