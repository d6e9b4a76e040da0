import { useState } from 'react';
import { useConnection, useInspector } from '../context/inspector-context.js';
import { Button } from '../controls/button.js';
import { Picker } from '../controls/picker.js';
import { useReportState, useReportStore } from './report-store.js';

/** Missing where no app is running, as in the offline viewer. */
export function LoadButton() {
  const file = useConnection();
  const apps = useInspector().connections.filter(({ send }) => send);
  const store = useReportStore();
  const isLoaded = useReportState(({ loaded }) => loaded?.file === file);
  const [chosenId, setChosenId] = useState<string>();
  const app = apps.find(({ id }) => id === chosenId) ?? apps[0];
  if (!app) return null;
  return (
    <>
      <Button
        tone="primary"
        icon="play"
        title="Show this file's states in the running app. Its live state is kept."
        aria-disabled={isLoaded}
        onClick={() => isLoaded || store.setState({ loaded: { file, app } })}
      >
        Load into app
      </Button>
      <Picker label="App to load into" choices={apps} chosenId={app.id} onChange={setChosenId} />
    </>
  );
}
