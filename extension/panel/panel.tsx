import { useStore, type StoreApi } from 'zustand';
import type { InspectorHost } from '../../inspector-overlay/views/host.js';
import { Inspector } from '../../inspector-overlay/views/inspector.js';
import { ConnectionHelp } from './connection-help.js';
import { findProblem } from './connection-problem.js';
import type { InspectedTab } from './inspected-tab.js';
import { ProblemNotice } from './problem-notice.js';
import { SiteSwitch } from './site-switch.js';
import type { SiteWatch } from './site-watch.js';

interface PanelProps {
  tab: StoreApi<InspectedTab>;
  siteWatch: StoreApi<SiteWatch>;
  host: InspectorHost;
}

export function Panel({ tab, siteWatch, host }: PanelProps) {
  const { reach, frames, connections, preserveLog, setPreserveLog } = useStore(tab);
  const problem = findProblem(reach, frames);
  const loading = reach === 'unknown' || frames.some(({ status }) => status.kind === 'loading');
  return (
    <>
      {problem && connections.length > 0 && <ProblemNotice problem={problem} theme={host.theme} />}
      <Inspector
        connections={connections}
        host={host}
        empty={<ConnectionHelp problem={problem} loading={loading} />}
        toolbar={
          <>
            <SiteSwitch watch={siteWatch} />
            <label className="panel-option" title="Keep the history of earlier page loads">
              <input
                type="checkbox"
                checked={preserveLog}
                onChange={(event) => setPreserveLog(event.target.checked)}
              />
              Preserve log
            </label>
          </>
        }
      />
    </>
  );
}
