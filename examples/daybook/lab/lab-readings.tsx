import { useStore } from 'dataflow-kit/react';
import type { AppStore } from '../store.js';

export function LabReadings() {
  const pings = useStore((store: AppStore) => store.lab.pings);
  const resultsFor = useStore((store: AppStore) => store.lab.resultsFor);
  return (
    <dl className="lab-readings card small">
      <div>
        <dt className="muted">Pings answered</dt>
        <dd>{pings}</dd>
      </div>
      <div>
        <dt className="muted">Showing results for</dt>
        <dd>{resultsFor ? `“${resultsFor}”` : 'Nothing yet'}</dd>
      </div>
      <div>
        <dt className="muted">Progress</dt>
        <dd>
          <ProgressBar />
        </dd>
      </div>
    </dl>
  );
}

function ProgressBar() {
  const progress = useStore((store: AppStore) => store.lab.progress);
  return <progress aria-label="Progress" max={100} value={progress} />;
}
