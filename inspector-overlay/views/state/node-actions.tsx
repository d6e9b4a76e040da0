import { formatPath } from '../../../recorder/values/path.js';
import { IconButton } from '../controls/button.js';
import { CopyButton } from '../values/copy-button.js';
import { CopyValue } from '../values/copy-value.js';
import { pathOf, type TreeNode } from '../values/tree-node.js';
import { useStateScope } from './state-scope.js';

export function NodeActions({ node, onEdit }: { node: TreeNode; onEdit: () => void }) {
  const { pins, editing, askWhoChanged, showReaders, reveal } = useStateScope();
  const { path, exact } = pathOf(node);
  const present = !node.missing;
  const pinned = pins.has(path);
  return (
    <>
      <IconButton icon="clock" label="Who changed this?" onClick={() => askWhoChanged(path)} />
      {showReaders && (
        <IconButton
          icon="pick"
          label="Highlight the elements that read this"
          onClick={() => showReaders(path)}
        />
      )}
      {exact && present && editing.possible && (
        <IconButton icon="edit" label="Edit value" onClick={onEdit} />
      )}
      {exact && (
        <IconButton icon="pin" label={pinned ? 'Unpin' : 'Pin'} onClick={() => pins.toggle(path)} />
      )}
      {present && <CopyValue node={node} />}
      {exact && path.length > 0 && (
        <CopyButton label="Copy path" icon="path" getText={() => formatPath(path)} />
      )}
      {present && node.path && path.length > 0 && (
        <IconButton icon="list" label="Show in tree" onClick={() => reveal(path)} />
      )}
    </>
  );
}
