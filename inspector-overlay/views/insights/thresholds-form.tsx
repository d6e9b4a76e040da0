import { useId, useState } from 'react';
import { THRESHOLDS, type ThresholdName } from '../../../recorder/insights/insight-table.js';
import { useCommand } from '../context/use-command.js';
import { useHistoryStatus } from '../context/use-history.js';
import { Button } from '../controls/button.js';
import { thresholdsSetting } from '../settings/recorder-settings.js';
import { useSetting } from '../context/use-setting.js';

interface ThresholdFieldProps {
  label: string;
  value: number;
  onCommit: (value: number) => Promise<unknown>;
}

/** Commits on Enter or on leaving, since the "5" of a "5000" being typed would raise alarms. */
function ThresholdField({ label, value, onCommit }: ThresholdFieldProps) {
  const id = useId();
  const [draft, setDraft] = useState<string>();
  const number = Number(draft);
  const invalid = draft !== undefined && !(Number.isSafeInteger(number) && number > 0);

  async function commit() {
    if (draft === undefined || invalid) return;
    await onCommit(number);
    setDraft((current) => (current === draft ? undefined : current));
  }

  return (
    <div className="threshold">
      <label htmlFor={id}>{label}</label>
      <input
        id={id}
        type="number"
        className="field"
        min={1}
        aria-invalid={invalid}
        aria-describedby={invalid ? `${id}problem` : undefined}
        value={draft ?? value}
        onChange={(event) => setDraft(event.target.value)}
        onBlur={() => void commit()}
        onKeyDown={(event) => event.key === 'Enter' && void commit()}
      />
      {invalid && (
        <p id={`${id}problem`} className="field-error">
          Enter a whole number above 0.
        </p>
      )}
    </div>
  );
}

export function ThresholdsForm() {
  const { thresholds } = useHistoryStatus();
  const [saved, save] = useSetting(thresholdsSetting);
  const run = useCommand();
  const [resets, setResets] = useState(0);

  function change(name: ThresholdName, value: number) {
    const chosen = { ...saved, [name]: value };
    save(chosen);
    return run({ kind: 'set-thresholds', thresholds: chosen });
  }

  function reset() {
    save({});
    setResets(resets + 1);
    void run({ kind: 'set-thresholds', thresholds: {} });
  }

  return (
    <div className="thresholds" role="group" aria-label="Thresholds">
      {THRESHOLDS.map(({ name, label, initial }) => (
        <ThresholdField
          key={`${name}${resets}`}
          label={label}
          value={thresholds[name] ?? initial}
          onCommit={(value) => change(name, value)}
        />
      ))}
      <div>
        <Button onClick={reset}>Reset to defaults</Button>
      </div>
    </div>
  );
}
