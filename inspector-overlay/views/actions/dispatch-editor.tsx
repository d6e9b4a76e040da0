import { useState } from 'react';
import { useCommand } from '../context/use-command.js';
import { Picker } from '../controls/picker.js';
import { DataForm } from '../details/data-form.js';

const FIELDS = [{ name: 'Action', text: "{ type: '' }" }];

interface DispatchEditorProps {
  stores: readonly string[];
  onClose: () => void;
}

export function DispatchEditor({ stores, onClose }: DispatchEditorProps) {
  const run = useCommand();
  const [chosen, setChosen] = useState('');
  const store = stores.includes(chosen) ? chosen : (stores[0] ?? '');
  return (
    <div className="dispatch-editor">
      <DataForm
        label="Dispatch editor"
        fields={FIELDS}
        submitLabel="Dispatch"
        onSubmit={([action]) => void run({ kind: 'dispatch', store, action })}
        onClose={onClose}
      >
        {stores.length === 1 && <span className="truncate">To {store}</span>}
        <Picker
          label="Target store"
          choices={stores.map((name) => ({ id: name, label: name }))}
          chosenId={store}
          onChange={setChosen}
        />
      </DataForm>
    </div>
  );
}
