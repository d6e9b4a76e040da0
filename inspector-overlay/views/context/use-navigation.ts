import { useMemo } from 'react';
import { tabSetting, type TabName } from '../settings/tab-setting.js';
import { useConnection, useUi } from './inspector-context.js';
import { readingOf } from './reading.js';
import { useCommand } from './use-command.js';

export interface Navigation {
  readonly showTab: (tab: TabName) => void;
  readonly select: (entryId: number | undefined) => void;
  /** Closes the details, and ends any comparison. */
  readonly deselect: () => void;
  /** Compares an entry with whichever is selected, now or next. */
  readonly compareWith: (entryId: number | undefined) => void;
  /** Selects an entry and shows it in the Actions tab. */
  readonly jumpToEntry: (entryId: number) => void;
  /** Views the moment after an entry, or live again. Gives false if the page refused. */
  readonly travelTo: (entryId: number | undefined) => Promise<boolean>;
}

export function useNavigation(): Navigation {
  const { history, send } = useConnection();
  const writeSetting = useUi((ui) => ui.writeSetting);
  const run = useCommand();
  return useMemo(() => {
    const reading = readingOf(history);
    return {
      showTab: (tab) => writeSetting(tabSetting, tab),
      select: (selectedId) => reading.setState({ selectedId }),
      deselect: () => reading.setState({ selectedId: undefined, comparedId: undefined }),
      compareWith: (comparedId) => reading.setState({ comparedId }),
      jumpToEntry(selectedId) {
        reading.setState({ selectedId, comparedId: undefined });
        writeSetting(tabSetting, 'Actions' satisfies TabName);
      },
      async travelTo(entryId) {
        if (send) {
          return run(
            entryId === undefined ? { kind: 'back-to-live' } : { kind: 'travel', entryId },
          );
        }
        reading.setState({ localTravelId: entryId });
        return true;
      },
    };
  }, [history, send, writeSetting, run]);
}
