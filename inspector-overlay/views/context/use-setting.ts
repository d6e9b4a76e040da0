import { useCallback } from 'react';
import { useUi } from './inspector-context.js';
import type { Setting } from '../settings/settings-storage.js';

/** Like `useState`, but shared by all who use the setting, and kept across reloads. */
export function useSetting<Value>(setting: Setting<Value>): [Value, (value: Value) => void] {
  const value = useUi((ui) => ui.readSetting(setting));
  const write = useUi((ui) => ui.writeSetting);
  return [value, useCallback((next: Value) => write(setting, next), [write, setting])];
}
