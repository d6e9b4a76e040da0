import { useContext, useState } from 'react';
import { IconButton } from '../controls/button.js';
import { childrenOf } from '../../../recorder/values/children.js';
import { conceal } from '../context/conceal.js';
import { previewOf, previewPath } from '../../../recorder/values/preview.js';
import { MaskContext, type SecretMask } from '../values/secret-mask.js';
import { isLongText } from '../values/text-lines.js';
import { ValuePreview } from '../values/value-preview.js';
import { HeldValueTree } from '../values/value-tree.js';
import type { Change } from '../../../recorder/values/diff/change.js';
import { TextChange } from './text-change.js';

const SIGNS = { added: '+', removed: '−', changed: '~', moved: '↕', shared: '~' };

const hasMore = (value: unknown) =>
  typeof value === 'string' ? isLongText(value) : childrenOf(value).count > 0;

function Outcome({ change, mask }: { change: Change; mask: SecretMask | undefined }) {
  if (change.kind === 'shared') {
    return <span className="muted">the same object as {previewPath(change.first, mask)}</span>;
  }
  if (change.kind === 'moved') {
    return (
      <>
        <span className="tag">from index {change.from}</span>{' '}
        <ValuePreview preview={previewOf(change.after, mask)} />
      </>
    );
  }
  if (
    change.kind === 'changed' &&
    change.text &&
    !mask?.hides(change.before) &&
    !mask?.hides(change.after)
  )
    return <TextChange parts={change.text} />;
  return (
    <>
      {change.kind !== 'added' && (
        <del>
          <ValuePreview preview={previewOf(change.before, mask)} />
        </del>
      )}
      {change.kind === 'changed' && <span className="muted"> → </span>}
      {change.kind !== 'removed' && (
        <ins>
          <ValuePreview preview={previewOf(change.after, mask)} />
        </ins>
      )}
    </>
  );
}

export function ChangeRow({ change }: { change: Change }) {
  const [open, setOpen] = useState(false);
  const mask = useContext(MaskContext)?.at(change.path);
  const path = previewPath(change.path, mask);
  const sides = [
    ...('before' in change ? [{ name: 'Before', value: change.before }] : []),
    ...('after' in change ? [{ name: 'After', value: change.after }] : []),
  ];
  return (
    <li className="change" data-kind={change.kind}>
      <div className="change-line">
        <span className="change-sign" aria-hidden="true" title={change.kind}>
          {SIGNS[change.kind]}
        </span>
        <span className="change-text">
          <span className="visually-hidden">
            {change.kind === 'shared' ? 'changed' : change.kind}{' '}
          </span>
          {path && <span className="value-key">{path}</span>}
          {path && <span className="muted">: </span>}
          <Outcome change={change} mask={mask} />
        </span>
        {sides.some(({ value }) => hasMore(value)) && (
          <IconButton
            icon={open ? 'chevron-up' : 'chevron-down'}
            label={`Show ${path || 'the value'} in full`}
            aria-expanded={open}
            onClick={() => setOpen(!open)}
          />
        )}
      </div>
      {open &&
        sides.map(({ name, value }) => (
          <div key={name} className="change-side">
            {sides.length > 1 && <p className="muted">{name}</p>}
            <MaskContext.Provider value={mask}>
              <HeldValueTree
                holder={conceal({ value })}
                label={`${name}: ${path || 'the value'}`}
              />
            </MaskContext.Provider>
          </div>
        ))}
    </li>
  );
}
