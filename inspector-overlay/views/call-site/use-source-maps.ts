import { useConnection, useHost } from '../context/inspector-context.js';
import { SourceMaps } from '../../../report/call-sites/source-maps.js';

const mapsByHistory = new WeakMap<object, SourceMaps>();

/** Only a live page's scripts are loaded: a report must not make this machine fetch anything. */
export function useSourceMaps(): SourceMaps | undefined {
  const { history, send } = useConnection();
  const { loadText } = useHost();
  if (!send || !loadText) return undefined;
  if (!mapsByHistory.has(history)) mapsByHistory.set(history, new SourceMaps(loadText));
  return mapsByHistory.get(history);
}
