import { memo, type ComponentType } from 'react';
import { ActionsTab } from '../actions/actions-tab.js';
import { ViewBoundary } from '../controls/view-boundary.js';
import { InsightsTab } from '../insights/insights-tab.js';
import { ReportTab } from '../report/report-tab.js';
import { tabSetting, type TabName } from '../settings/tab-setting.js';
import { useSetting } from '../context/use-setting.js';
import { StateTab } from '../state/state-tab.js';
import { TimelineTab } from '../timeline/timeline-tab.js';
import { WithTimeTravel } from '../travel/with-time-travel.js';
import { HistoryNotices } from './notices.js';

const VIEWS: Record<TabName, ComponentType> = {
  Actions: ActionsTab,
  State: StateTab,
  Timeline: TimelineTab,
  Insights: InsightsTab,
  Report: ReportTab,
};

/** All that is shown of one history. */
export const Workspace = memo(function Workspace({ panelId }: { panelId: string }) {
  const [tab] = useSetting(tabSetting);
  const View = VIEWS[tab];
  return (
    <WithTimeTravel>
      <HistoryNotices />
      <div id={panelId} className="fill tab-panel" role="tabpanel" aria-label={tab}>
        <ViewBoundary key={tab} name={`The ${tab} tab`}>
          <View />
        </ViewBoundary>
      </div>
    </WithTimeTravel>
  );
});
