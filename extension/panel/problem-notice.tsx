import { Button } from '../../inspector-overlay/views/controls/button.js';
import { Notice } from '../../inspector-overlay/views/controls/notice.js';
import type { InspectorHost } from '../../inspector-overlay/views/host.js';
import type { ConnectionProblem } from './connection-problem.js';

interface ProblemNoticeProps {
  problem: ConnectionProblem;
  theme: InspectorHost['theme'];
}

/** Stands above the inspector while there is still some history to show. */
export function ProblemNotice({ problem: { title, advice, remedy }, theme }: ProblemNoticeProps) {
  return (
    <div className="themed problem-notice" data-theme={theme} role="status">
      <Notice
        tone="warning"
        actions={remedy && <Button onClick={remedy.apply}>{remedy.label}</Button>}
      >
        <strong>{title}.</strong> {advice}
      </Notice>
    </div>
  );
}
