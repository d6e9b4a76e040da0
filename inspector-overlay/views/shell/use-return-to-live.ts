import { useEffect, useState } from 'react';
import type { StoreApi } from 'zustand';
import type { Connection } from '../../../recorder/protocol/connection.js';
import type { Ui } from '../context/ui-store.js';
import { tabSetting, type TabName } from '../settings/tab-setting.js';

/**
 * Shows a newly loaded page in place of a file or an earlier load, behind which it would seem not to
 * record. The file stays in the list.
 */
export function useReturnToLive(connections: readonly Connection[], ui: StoreApi<Ui>): void {
  const [seen] = useState(() => new Set(connections.map(({ id }) => id)));
  useEffect(() => {
    const live = connections.find(({ send }) => send);
    const isNew = live && !seen.has(live.id);
    for (const { id } of connections) seen.add(id);
    const { chosenId, files, choose, readSetting, writeSetting } = ui.getState();
    const chosen = [...connections, ...files].find(({ id }) => id === chosenId);
    if (!isNew || !chosen || chosen.send) return;
    choose(undefined);
    // Opening the file chose this tab.
    if (readSetting(tabSetting) === 'Report') writeSetting(tabSetting, 'Actions' satisfies TabName);
  }, [connections, seen, ui]);
}
