import { IconButton } from '../controls/button.js';

export function RevealButton(props: { revealed: boolean; onChange: (revealed: boolean) => void }) {
  const { revealed, onChange } = props;
  return (
    <IconButton
      icon="eye"
      label="Reveal secrets"
      aria-pressed={revealed}
      onClick={() => onChange(!revealed)}
    />
  );
}
