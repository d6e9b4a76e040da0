import type { Connection } from '../../../recorder/protocol/connection.js';
import { useInspector, useUi } from '../context/inspector-context.js';
import { IconButton } from '../controls/button.js';

function Options({ label, connections }: { label: string; connections: readonly Connection[] }) {
  if (connections.length === 0) return null;
  return (
    <optgroup label={label}>
      {connections.map((connection) => (
        <option key={connection.id} value={connection.id}>
          {connection.label}
        </option>
      ))}
    </optgroup>
  );
}

/** Shows nothing while there is only one live page. */
export function ConnectionPicker() {
  const { connections, connection } = useInspector();
  const files = useUi((ui) => ui.files);
  const choose = useUi((ui) => ui.choose);
  const closeFile = useUi((ui) => ui.closeFile);
  if (!connection || (connection.send && connections.length === 1)) return null;
  const pages = connections.filter((listed) => !files.includes(listed));

  return (
    <div className="connection-picker">
      {connections.length > 1 ? (
        <select
          className="field"
          aria-label="Connection"
          value={connection.id}
          onChange={(event) => choose(event.target.value)}
        >
          <Options label="Live" connections={pages.filter((page) => page.send)} />
          <Options label="Earlier" connections={pages.filter((page) => !page.send)} />
          <Options label="Files" connections={files} />
        </select>
      ) : (
        <span className="truncate muted">{connection.label}</span>
      )}
      {!connection.send && <span className="tag">Read-only</span>}
      {files.includes(connection) && (
        <IconButton icon="close" label="Close file" onClick={() => closeFile(connection.id)} />
      )}
    </div>
  );
}
