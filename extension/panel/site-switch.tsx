import { useStore, type StoreApi } from 'zustand';
import type { SiteWatch } from './site-watch.js';

/** A local address is always watched, so it has no switch. */
export function SiteSwitch({ watch }: { watch: StoreApi<SiteWatch> }) {
  const { site, choose } = useStore(watch);
  if (!site || site.local) return null;
  const title =
    `Watch ${site.origin} closely, also while DevTools is closed: its errors and requests, and ` +
    'its password fields, to keep them out of reports. Store changes are noted either way.';
  return (
    <label className="panel-option" title={title}>
      <input
        type="checkbox"
        checked={site.chosen}
        onChange={(event) => choose(event.target.checked)}
      />
      Watch this site
    </label>
  );
}
