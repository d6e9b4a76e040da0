import { useState, type DragEvent, type ReactNode } from 'react';
import { useOpenFiles } from './use-open-files.js';

/** Takes files that are dropped on the inspector. */
export function FileDrop({ children }: { children: ReactNode }) {
  const openFiles = useOpenFiles();
  const [isOver, setOver] = useState(false);

  function over(event: DragEvent) {
    if (!event.dataTransfer.types.includes('Files')) return;
    event.preventDefault();
    // DevTools and an app's drop zone would take the file for themselves.
    event.stopPropagation();
    event.dataTransfer.dropEffect = 'copy';
    setOver(true);
  }

  function leave({ currentTarget, relatedTarget }: DragEvent) {
    if (!currentTarget.contains(relatedTarget as Node | null)) setOver(false);
  }

  function drop(event: DragEvent) {
    setOver(false);
    if (event.dataTransfer.files.length === 0) return;
    event.preventDefault();
    event.stopPropagation();
    void openFiles([...event.dataTransfer.files]);
  }

  return (
    <div
      className="fill file-drop"
      onDragEnter={over}
      onDragOver={over}
      onDragLeave={leave}
      onDrop={drop}
    >
      {children}
      {isOver && <p className="file-drop-hint">Drop the report to open it</p>}
    </div>
  );
}
