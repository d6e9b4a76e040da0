import { useState } from 'react';
import type { Entry } from '../../../recorder/history/entry.js';
import { useCommand } from '../context/use-command.js';
import { formatForEditing, formatValue } from '../values/format-value.js';
import { DataForm, type DataField } from './data-form.js';

const LONGEST_TEXT = 100_000;

/** Includes the parameters that the run was given no argument for. */
export function parameterCount({ args, argumentNames }: Entry): number {
  return args ? Math.max(args.length, argumentNames?.length ?? 0) : 0;
}

function argumentFields(entry: Entry): DataField[] {
  return Array.from({ length: parameterCount(entry) }, (_, position) => {
    const value = entry.args?.[position];
    const name = entry.argumentNames?.[position] || `Argument ${position + 1}`;
    const editing = formatForEditing(value);
    if ('text' in editing) return { name, text: editing.text, original: { value } };
    const hint = `Passed as it was unless you change it. Text cannot hold it exactly: ${editing.obstacle}.`;
    return { name, text: formatValue(value, LONGEST_TEXT), original: { value }, hint };
  });
}

export function ArgumentsEditor({ entry, onClose }: { entry: Entry; onClose: () => void }) {
  const run = useCommand();
  const [fields] = useState(() => argumentFields(entry));

  async function submit(args: unknown[]) {
    while (args.length > (entry.args?.length ?? 0) && args.at(-1) === undefined) args.pop();
    if (await run({ kind: 'retry', entryId: entry.id, args })) onClose();
  }

  return (
    <DataForm
      label="Arguments"
      fields={fields}
      submitLabel="Run with these arguments"
      tone={entry.status === 'success' ? 'replay' : 'danger'}
      onSubmit={(args) => void submit(args)}
      onClose={onClose}
    />
  );
}
