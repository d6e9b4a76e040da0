import { Button } from '../../inspector-overlay/views/controls/button.js';
import { EmptyState } from '../../inspector-overlay/views/controls/empty-state.js';
import type { ConnectionProblem } from './connection-problem.js';

function WaysToConnect() {
  return (
    <dl className="ways-to-connect">
      <dt>dataflow-kit</dt>
      <dd>
        Run a development build. In a production build, call <code>startRecording()</code> from{' '}
        <code>dataflow-kit/inspector/production</code>.
      </dd>
      <dt>Redux</dt>
      <dd>
        <code>configureStore()</code> connects by itself. With <code>createStore()</code>, add the
        Redux DevTools enhancer.
      </dd>
      <dt>Zustand</dt>
      <dd>
        Wrap the store in the <code>devtools()</code> middleware.
      </dd>
    </dl>
  );
}

interface ConnectionHelpProps {
  problem: ConnectionProblem | undefined;
  loading: boolean;
}

/** What the panel shows while it has no history. */
export function ConnectionHelp({ problem, loading }: ConnectionHelpProps) {
  if (problem) {
    const { title, advice, remedy } = problem;
    return (
      <EmptyState icon="warning" title={title}>
        <p>{advice}</p>
        {remedy && (
          <Button tone="primary" onClick={remedy.apply}>
            {remedy.label}
          </Button>
        )}
      </EmptyState>
    );
  }
  if (loading) return <EmptyState icon="clock" title="Reading the page’s history…" />;
  return (
    <EmptyState title="No store on this page yet">
      <p>A store appears here as soon as the app creates it.</p>
      <WaysToConnect />
    </EmptyState>
  );
}
