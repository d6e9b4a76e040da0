import { useEffect } from 'react';
import { Notice } from '../controls/notice.js';
import { LoadedBar } from './loaded-bar.js';
import { useReportState, useReportStore } from './report-store.js';

/** Says which file is being opened, and which one is loaded into an app. */
export function FileBars() {
  const store = useReportStore();
  const opening = useReportState((state) => state.opening);
  const loaded = useReportState((state) => state.loaded);
  // Closing the inspector returns the app to live, and opening it again must leave it there.
  useEffect(() => () => store.setState({ loaded: undefined }), [store]);
  return (
    <>
      {opening !== undefined && (
        <Notice icon="spinner">
          <span role="status">Opening {opening}…</span>
        </Notice>
      )}
      {loaded && <LoadedBar key={`${loaded.file.id} ${loaded.app.id}`} {...loaded} />}
    </>
  );
}
