import { useCallback } from 'react';
import type { Command } from '../../../recorder/recording/commands/command-table.js';
import { useConnection, useInspector } from './inspector-context.js';
import { catchUp } from './reading.js';

export function useReadOnly(): boolean {
  return useConnection().send === undefined;
}

/** Sends a command to the shown page. Never rejects: it shows the error, and gives false. */
export function useCommand(): (command: Command) => Promise<boolean> {
  const { ui } = useInspector();
  const connection = useConnection();
  return useCallback(
    async (command) => {
      const { showError, clearError, error } = ui.getState();
      if (error !== undefined) clearError();
      try {
        if (!connection.send) throw new Error(`${connection.label} is read-only.`);
        await connection.send(command);
        catchUp(connection.history);
        return true;
      } catch (failure) {
        showError(failure);
        return false;
      }
    },
    [ui, connection],
  );
}
