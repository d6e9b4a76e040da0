import * as v from 'valibot';
import { createStore, type StoreApi } from 'zustand/vanilla';
import {
  defineSetting,
  loadSetting,
  saveSetting,
} from '../../inspector-overlay/views/settings/settings-storage.js';
import { PANEL_HIDDEN, PANEL_SHOWN } from '../runtime-messages.js';
import type { SiteReply, ToContentScript } from '../runtime-messages.js';
import { inspected } from './inspected-access.js';
import type { InspectedTab } from './inspected-tab.js';

/** Opening the panel does not choose these again. */
const refusedSetting = defineSetting('refused-sites', v.array(v.string()), []);

export interface SiteWatch {
  /** Undefined where the extension cannot run. */
  readonly site: SiteReply | undefined;
  readonly choose: (chosen: boolean) => void;
}

/**
 * Chooses the inspected site for close watching when the panel is opened on it, or shows a store
 * of it. Sites that are merely passed through while DevTools is open are left alone.
 */
export function watchSite(tab: StoreApi<InspectedTab>): StoreApi<SiteWatch> {
  const watch = createStore<SiteWatch>((_set, get) => ({
    site: undefined,
    choose(chosen) {
      const { site } = get();
      if (!site) return;
      const others = loadSetting(refusedSetting).filter((origin) => origin !== site.origin);
      saveSetting(refusedSetting, chosen ? others : [...others, site.origin]);
      tell({ ...site, chosen });
    },
  }));
  let shown = true;

  function tell(site: SiteReply): void {
    watch.setState({ site });
    const message: ToContentScript = { kind: 'choose-site', chosen: site.chosen };
    inspected.ask(message).catch(() => {});
  }

  async function look(justOpened = false): Promise<void> {
    const site = await inspected
      .ask<SiteReply>({ kind: 'site' }, { frameId: 0 })
      .catch(() => undefined);
    if (!site) return watch.setState({ site });
    const inUse = justOpened || (shown && tab.getState().frames.length > 0);
    const wanted = inUse && !loadSetting(refusedSetting).includes(site.origin);
    // Also when nothing has changed, since a frame of another origin learns it only from here.
    if (wanted || site.chosen) tell({ ...site, chosen: true });
    else watch.setState({ site });
  }

  const frameIds = ({ frames }: InspectedTab) => frames.map(({ id }) => id).join();
  tab.subscribe((now, before) => frameIds(now) !== frameIds(before) && void look());
  inspected.listen(({ kind }) => kind === 'loaded' && void look());
  addEventListener(PANEL_HIDDEN, () => (shown = false));
  addEventListener(PANEL_SHOWN, () => {
    shown = true;
    void look(true);
  });
  void look(true);
  return watch;
}
