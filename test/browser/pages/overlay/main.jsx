import {
  createBugReport,
  DataFlowInspector,
  mountInspector,
  startRecording,
} from 'dataflow-kit/inspector';
import { useStore } from 'dataflow-kit/react';
import { StrictMode, useEffect, useState } from 'react';
import { createRoot, hydrateRoot } from 'react-dom/client';
import { renderToString } from 'react-dom/server';
import { Fail, Increment } from './counter.js';
import { LibraryModal, NativeModal } from './modals.jsx';

const query = new URLSearchParams(location.search);
const options = JSON.parse(query.get('options') ?? '{}');
Object.assign(window, { createBugReport, Fail, Increment, mountInspector, startRecording });
if (query.has('record')) startRecording();
Increment.run();

function App() {
  const count = useStore((store) => store.count);
  useEffect(() => {
    if (query.has('fail-on-mount')) Fail.run();
  }, []);
  if (query.has('crash') && count === 2) throw new Error('Two is too many.');
  return (
    <>
      <h1>Count: {count}</h1>
      <button onClick={() => Increment.run()}>Increment</button>
      <input aria-label="Draft" />
      <LibraryModal />
      <NativeModal name="outer modal">
        <NativeModal name="inner modal" />
      </NativeModal>
    </>
  );
}

function Root() {
  const [enabled, setEnabled] = useState(options.enabled ?? true);
  return (
    <StrictMode>
      <button onClick={() => setEnabled(!enabled)}>Toggle the overlay</button>
      <DataFlowInspector {...options} enabled={enabled}>
        <App />
      </DataFlowInspector>
    </StrictMode>
  );
}

const container = document.getElementById('root');
if (query.has('hydrate')) {
  container.innerHTML = renderToString(<Root />);
  hydrateRoot(container, <Root />);
} else {
  // Reported to the console, as React does for an error that a boundary further up has caught.
  const root = createRoot(
    container,
    query.has('logged') ? { onUncaughtError: (error) => console.error(error) } : {},
  );
  Object.assign(window, {
    renderApp: () => root.render(<Root />),
    removeApp: () => root.render(null),
  });
  window.renderApp();
}
