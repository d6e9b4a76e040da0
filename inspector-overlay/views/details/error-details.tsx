import { useContext, useMemo } from 'react';
import { Stack } from '../call-site/stack.js';
import { MaskContext } from '../values/secret-mask.js';
import { ValueTree } from '../values/value-tree.js';
import { errorChain } from './error-chain.js';

export function ErrorDetails({ error }: { error: unknown }) {
  const chain = useMemo(() => errorChain(error), [error]);
  const mask = useContext(MaskContext);
  return chain.map((thrown, position) => (
    <div key={position}>
      {position > 0 && <h4 className="error-cause muted">Caused by</h4>}
      {'value' in thrown ? (
        <ValueTree value={thrown.value} label={position > 0 ? 'Cause' : 'Thrown value'} />
      ) : (
        <>
          <p className="error-headline code">
            {mask?.showText(thrown.headline) ?? thrown.headline}
          </p>
          {thrown.frames && <Stack text={thrown.frames} withSource />}
          {thrown.fields && <ValueTree value={thrown.fields} label="Error fields" />}
        </>
      )}
    </div>
  ));
}
