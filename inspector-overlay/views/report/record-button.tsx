import { useState } from 'react';
import { useCommand } from '../context/use-command.js';
import { useHistoryStatus } from '../context/use-history.js';
import { Button, IconButton } from '../controls/button.js';

/** Starts and stops the recording of the screen. */
export function RecordScreenButton() {
  const isRecording = useHistoryStatus().screen === 'recording';
  const [isWaiting, setWaiting] = useState(false);
  const run = useCommand();

  async function toggle() {
    setWaiting(true);
    await run({ kind: 'record-screen', on: !isRecording });
    setWaiting(false);
  }

  return (
    <Button
      icon={isWaiting ? 'spinner' : 'record'}
      tone={isRecording ? 'danger' : 'plain'}
      title={isRecording ? 'Stop recording' : undefined}
      onClick={() => void toggle()}
    >
      {isRecording ? 'Recording screen' : 'Record screen'}
    </Button>
  );
}

/** Shows in every tab that the screen is being recorded. */
export function RecordingSign() {
  const { screen } = useHistoryStatus();
  const run = useCommand();
  if (screen !== 'recording') return null;
  return (
    <span className="recording-sign">
      <IconButton
        icon="record"
        label="Stop the recording"
        title="The screen is being recorded. Press to stop."
        onClick={() => void run({ kind: 'record-screen', on: false })}
      />
    </span>
  );
}
