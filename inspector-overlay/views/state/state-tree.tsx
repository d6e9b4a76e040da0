import { useEffect, useState } from 'react';
import { Notice } from '../controls/notice.js';
import type { Children } from '../../../recorder/values/children.js';
import { previewPath } from '../../../recorder/values/preview.js';
import type { TreeNode } from '../values/tree-node.js';
import type { TreeStore } from '../values/tree-store.js';
import { trailOf, Tree } from '../values/tree.js';
import { NodeActions } from './node-actions.js';
import { useStateScope } from './state-scope.js';
import { ValueEditor } from './value-editor.js';

interface StateTreeProps {
  label: string;
  roots: Children;
  tree: TreeStore;
}

/** A tree over part of a store's state, with all that can be done to a value there. */
export function StateTree({ label, roots, tree }: StateTreeProps) {
  const { references, editing } = useStateScope();
  const [problem, setProblem] = useState<string>();
  const draft = editing.draft?.tree === tree ? editing.draft : undefined;

  // A search can take this tree away in the middle of an edit.
  const { cancel } = editing;
  useEffect(() => () => cancel(tree), [cancel, tree]);

  function edit(node: TreeNode) {
    tree.getState().visit(trailOf(node));
    setProblem(undefined);
    editing.start(tree, node);
  }

  return (
    <>
      <Tree
        label={label}
        roots={roots}
        store={tree}
        references={references}
        renderActions={(node) => <NodeActions node={node} onEdit={() => edit(node)} />}
        onEdit={edit}
        editor={
          draft && (
            <ValueEditor
              label={`New value of ${previewPath(draft.path) || 'the state'}`}
              initialText={draft.text}
              onSave={(text) => editing.save(text)}
              onCancel={() => cancel(tree)}
              onProblem={setProblem}
            />
          )
        }
      />
      {draft && problem && <Notice tone="danger">{problem}</Notice>}
      {draft && !problem && (
        <Notice icon="edit">
          Enter saves and Escape cancels. The tree holds still until then.
        </Notice>
      )}
    </>
  );
}
