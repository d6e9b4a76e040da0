interface PickerProps {
  label: string;
  choices: readonly { readonly id: string; readonly label: string }[];
  chosenId: string;
  onChange: (id: string) => void;
}

/** Asks which frame or store is meant, where there is more than one. */
export function Picker({ label, choices, chosenId, onChange }: PickerProps) {
  if (choices.length < 2) return null;
  return (
    <select
      className="field"
      aria-label={label}
      value={chosenId}
      onChange={(event) => onChange(event.target.value)}
    >
      {choices.map((choice) => (
        <option key={choice.id} value={choice.id}>
          {choice.label}
        </option>
      ))}
    </select>
  );
}
