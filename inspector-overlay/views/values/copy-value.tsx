import { CopyButton } from './copy-button.js';
import { formatValue } from './format-value.js';
import type { TreeNode } from './tree-node.js';

/** A string is copied as it is, since quotes and escapes are in the way wherever it is pasted. */
export function CopyValue({ node: { value } }: { node: TreeNode }) {
  const getText = () => (typeof value === 'string' ? value : formatValue(value));
  return <CopyButton label="Copy value" icon="copy" getText={getText} />;
}
