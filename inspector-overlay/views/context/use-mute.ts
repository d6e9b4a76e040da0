import { useCallback } from 'react';
import { useInspector } from './inspector-context.js';
import { useCommand } from './use-command.js';
import { mutedSetting } from '../settings/recorder-settings.js';

/** Mutes or unmutes a type in the page, and remembers it for later page loads. */
export function useMute(): (type: string, muted: boolean) => void {
  const { ui } = useInspector();
  const run = useCommand();
  return useCallback(
    (type, muted) => {
      const { readSetting, writeSetting } = ui.getState();
      const others = readSetting(mutedSetting).filter((name) => name !== type);
      writeSetting(mutedSetting, muted ? [...others, type] : others);
      void run({ kind: 'mute', type, muted });
    },
    [ui, run],
  );
}
