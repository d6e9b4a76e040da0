import { useEffect, useState } from 'react';
import type { Connection } from '../../protocol/connection.js';
import { useConnection, useHost } from '../context/inspector-context.js';
import { LinkButton } from '../controls/button.js';
import type { InspectorHost } from '../host.js';
import { findCallSite, formatLocation, type FoundCallSite } from './find-call-site.js';
import { SourceMaps } from './source-maps.js';

const mapsByHistory = new WeakMap<object, SourceMaps>();

/** Only a live page's scripts are loaded: a report must not make this machine fetch anything. */
function mapsOf({ history, send }: Connection, loadText: InspectorHost['loadText']) {
  if (!send || !loadText) return undefined;
  if (!mapsByHistory.has(history)) mapsByHistory.set(history, new SourceMaps(loadText));
  return mapsByHistory.get(history);
}

function Place({ site: { original, generated } }: { site: FoundCallSite }) {
  const { openSource } = useHost();
  const { send } = useConnection();
  const title = `${original.url}:${original.line}:${original.column}`;
  const place = <code title={title}>{formatLocation(original)}</code>;
  if (!openSource || !send) return place;
  return <LinkButton onClick={() => openSource(original, generated)}>{place}</LinkButton>;
}

export function CallSite({ stack }: { stack: string }) {
  const maps = mapsOf(useConnection(), useHost().loadText);
  const [search, setSearch] = useState<{ site: FoundCallSite | undefined }>();
  const [showsStack, setShowsStack] = useState(false);
  useEffect(() => {
    let current = true;
    void findCallSite(stack, maps).then((site) => current && setSearch({ site }));
    return () => {
      current = false;
    };
  }, [stack, maps]);

  return (
    <div className="call-site">
      {search?.site ? (
        <Place site={search.site} />
      ) : (
        <span className="muted">{search ? 'Library code' : 'Reading the source map…'}</span>
      )}
      <LinkButton aria-expanded={showsStack} onClick={() => setShowsStack(!showsStack)}>
        {showsStack ? 'Hide stack' : 'Show stack'}
      </LinkButton>
      {showsStack && <pre className="stack">{stack.replace(/^\s+/gm, '')}</pre>}
    </div>
  );
}
