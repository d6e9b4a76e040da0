import { Fragment, StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { App } from './app.js';

// An app would simply import DataFlowInspector. This page can leave it out, with ?overlay=off,
// to show that the DevTools panel needs no code in the page.
const Inspector =
  new URLSearchParams(location.search).get('overlay') === 'off'
    ? Fragment
    : (await import('dataflow-kit/inspector')).DataFlowInspector;

const container = document.getElementById('root');
if (!container) throw new Error('index.html needs an element with the id "root".');

createRoot(container).render(
  <StrictMode>
    <Inspector>
      <App />
    </Inspector>
  </StrictMode>,
);
