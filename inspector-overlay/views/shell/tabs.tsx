import type { KeyboardEvent } from 'react';
import { useHistoryStatus } from '../context/use-history.js';
import type { TabName } from '../settings/tab-setting.js';
import { TABS, useTab, useTabNames } from './view-table.js';

interface TabsProps {
  /** The id of the tab panel, while there is one. */
  panelId: string | undefined;
  onChoose: () => void;
}

export function Tabs({ panelId, onChoose }: TabsProps) {
  const [current, setCurrent] = useTab();
  const names = useTabNames();
  const status = useHistoryStatus();

  function choose(tab: TabName) {
    setCurrent(tab);
    onChoose();
  }

  function handleKeyDown(event: KeyboardEvent) {
    const position = names.indexOf(current);
    const targets: Record<string, number> = {
      ArrowLeft: position - 1,
      ArrowRight: position + 1,
      Home: 0,
      End: -1,
    };
    const target = targets[event.key];
    const tab = target === undefined ? undefined : names.at(target % names.length);
    if (!tab) return;
    event.preventDefault();
    choose(tab);
    event.currentTarget.querySelectorAll('button')[names.indexOf(tab)]?.focus();
  }

  return (
    <div className="tabs" role="tablist" aria-label="Inspector views" onKeyDown={handleKeyDown}>
      {names.map((tab) => {
        const count = TABS[tab].found?.(status) ?? 0;
        const badged = count > 0;
        return (
          <button
            key={tab}
            type="button"
            className="tab"
            role="tab"
            aria-selected={tab === current}
            aria-controls={tab === current ? panelId : undefined}
            aria-description={badged ? `${count} found` : undefined}
            tabIndex={tab === current ? 0 : -1}
            onClick={() => choose(tab)}
          >
            {tab}
            {badged && (
              <span className="tab-badge" aria-hidden="true">
                {count > 99 ? '99+' : count}
              </span>
            )}
          </button>
        );
      })}
    </div>
  );
}
