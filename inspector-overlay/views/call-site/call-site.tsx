import { useEffect, useState } from 'react';
import { LinkButton } from '../controls/button.js';
import { findCallSite, type FoundCallSite } from '../../../report/call-sites/find-call-site.js';
import { findExcerpts } from '../../../report/call-sites/find-excerpts.js';
import { useReportSources } from './report-sources.js';
import { SourceCode } from './source-code.js';
import { SourceLink } from './source-link.js';
import { Stack } from './stack.js';
import { useSourceMaps } from './use-source-maps.js';

export function CallSite({ stack }: { stack: string }) {
  const maps = useSourceMaps();
  const [excerpt] = findExcerpts(stack, useReportSources());
  const [search, setSearch] = useState<{ site: FoundCallSite | undefined }>();
  const [showsStack, setShowsStack] = useState(false);
  useEffect(() => {
    let current = true;
    void findCallSite(stack, maps).then((site) => current && setSearch({ site }));
    return () => {
      current = false;
    };
  }, [stack, maps]);

  const site = excerpt ? { original: excerpt, generated: excerpt } : search?.site;

  return (
    <div className="call-site">
      {site ? (
        <SourceLink {...site} />
      ) : (
        <span className="muted">{search ? 'Library code' : 'Reading the source map…'}</span>
      )}
      {!excerpt && site && site.original === site.generated && (
        <span className="muted" title="No source map was read, so your file's line may differ">
          in the built script
        </span>
      )}
      <LinkButton aria-expanded={showsStack} onClick={() => setShowsStack(!showsStack)}>
        {showsStack ? 'Hide stack' : 'Show stack'}
      </LinkButton>
      {excerpt && <SourceCode excerpt={excerpt} />}
      {showsStack && <Stack text={stack} />}
    </div>
  );
}
