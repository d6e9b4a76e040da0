import type { CSSProperties, MouseEvent, ReactNode } from 'react';
import { Icon } from '../controls/icon.js';
import { formatNumber } from '../../../recorder/values/format-count.js';
import { childrenOf } from '../../../recorder/values/children.js';
import { labelOf, previewOf, previewText } from '../../../recorder/values/preview.js';
import type { Reference } from './references.js';
import type { SecretMask } from './secret-mask.js';
import { isLongText } from './text-lines.js';
import { MOST_CHILDREN } from './tree-layout.js';
import { isLine, type TreeNode } from './tree-node.js';
import { ValuePreview } from './value-preview.js';

export function canOpen(
  node: TreeNode,
  reference: Reference | undefined,
  mask?: SecretMask,
): boolean {
  // The lines of a text would show what its preview hides.
  if (typeof node.value === 'string')
    return !isLine(node) && isLongText(node.value) && !mask?.hides(node.value);
  return reference?.kind !== 'circular' && childrenOf(node.value).count > 0;
}

function noteOf(node: TreeNode, reference: Reference | undefined): string | undefined {
  if (reference)
    return `${reference.kind === 'circular' ? 'circular:' : 'same as'} ${reference.place}`;
  const hidden = node.siblings - MOST_CHILDREN;
  if (hidden <= 0 || node.index < MOST_CHILDREN - 1) return undefined;
  return `then ${formatNumber(hidden)} more, too many to list`;
}

interface TreeRowProps {
  domId: string;
  node: TreeNode;
  open: boolean;
  active: boolean;
  reference: Reference | undefined;
  mask: SecretMask | undefined;
  /** Takes the place of the value. */
  editor: ReactNode;
  actions: ReactNode;
  onClick: () => void;
  onDoubleClick: () => void;
  /** Not `onPointerEnter`, which a row that appears under the pointer does not get. */
  onPointerMove: () => void;
}

const keepFromRow = (event: MouseEvent) => event.stopPropagation();

export function TreeRow(props: TreeRowProps) {
  const { domId, node, open, active, reference, mask, editor, actions, ...handlers } = props;
  const openable = canOpen(node, reference, mask);
  const label = labelOf(node, mask);
  const note = noteOf(node, reference);
  let preview = previewOf(node.value, mask);
  if (node.missing) preview = { kind: 'placeholder', title: 'not in this state', summary: '' };
  if (isLine(node))
    preview = {
      ...preview,
      title: (mask?.showText(String(node.value)) ?? String(node.value)).replace(/\r?\n$/, ''),
    };
  const text = previewText(preview);
  return (
    <div
      id={domId}
      className="value-row"
      role="treeitem"
      aria-label={`${label}: ${text}${note ? ` (${note})` : ''}`}
      aria-level={node.depth + 1}
      aria-posinset={node.index + 1}
      aria-setsize={node.siblings}
      aria-expanded={openable ? open : undefined}
      aria-selected={active}
      style={{ '--depth': node.depth } as CSSProperties}
      {...handlers}
    >
      <span className="value-twisty">
        {openable && <Icon name={open ? 'chevron-down' : 'chevron-right'} />}
      </span>
      <span className="value-key truncate" data-line={isLine(node)} title={label}>
        {label}
      </span>
      <span className="value-separator">{node.key ? ' => ' : ': '}</span>
      {note && !editor && <span className="tag truncate value-note">{note}</span>}
      {editor || (
        <span className="truncate value-text" title={text}>
          <ValuePreview preview={preview} />
        </span>
      )}
      {actions && !editor && (
        <span className="value-actions" onClick={keepFromRow} onDoubleClick={keepFromRow}>
          {actions}
        </span>
      )}
    </div>
  );
}
