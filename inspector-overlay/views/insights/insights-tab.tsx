import { useState } from 'react';
import { useReadOnly } from '../context/use-command.js';
import { useHistoryStatus } from '../context/use-history.js';
import { Button } from '../controls/button.js';
import { EmptyState } from '../controls/empty-state.js';
import { InsightCard } from './insight-card.js';
import { ThresholdsForm } from './thresholds-form.js';

export function InsightsTab() {
  const { insights } = useHistoryStatus();
  const readOnly = useReadOnly();
  const [configuring, setConfiguring] = useState(false);
  return (
    <>
      {!readOnly && (
        <div className="toolbar">
          <Button
            icon="settings"
            aria-expanded={configuring}
            onClick={() => setConfiguring(!configuring)}
          >
            Thresholds
          </Button>
        </div>
      )}
      <div className="fill insights" tabIndex={readOnly ? 0 : undefined}>
        {configuring && !readOnly && <ThresholdsForm />}
        {insights.map((insight) => (
          <InsightCard key={insight.id} insight={insight} />
        ))}
        {insights.length === 0 && (
          <EmptyState icon="check" title="No problems found">
            <p>
              {readOnly ? 'This history holds no' : 'Keep using the app. This tab will point out'}{' '}
              slow, rapid-fire or repeatedly failing actions, races, writes after a cancel, or
              components that render too often.
            </p>
          </EmptyState>
        )}
      </div>
    </>
  );
}
