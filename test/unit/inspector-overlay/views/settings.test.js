import { expect, test } from 'vitest';
import {
  mutedSetting,
  savedRecorderCommands,
} from '../../../../inspector-overlay/views/settings/recorder-settings.js';
import {
  loadSetting,
  saveSetting,
} from '../../../../inspector-overlay/views/settings/settings-storage.js';
import { tabSetting } from '../../../../inspector-overlay/views/settings/tab-setting.js';

const KEY = 'dataflow-kit.inspector';

function storageWith(text) {
  const items = new Map([[KEY, text]]);
  return { getItem: (key) => items.get(key) ?? null, setItem: (key, item) => items.set(key, item) };
}

test('reads settings of version 1', () => {
  const storage = storageWith(
    '{"version":1,"values":{"tab":"State","muted":["Tick"],"thresholds":{"slowMs":80}}}',
  );
  expect(loadSetting(tabSetting, storage)).toBe('State');
  expect(savedRecorderCommands(storage)).toEqual([
    { kind: 'mute', type: 'Tick', muted: true },
    { kind: 'set-thresholds', thresholds: { slowMs: 80 } },
  ]);
});

test.each([null, '', '{"version":1,"val', 'null', '[]', '{"version":1,"values":7}'])(
  'starts afresh from %j',
  (text) => {
    const storage = storageWith(text);
    expect(loadSetting(tabSetting, storage)).toBe('Actions');
    saveSetting(tabSetting, 'Timeline', storage);
    expect(loadSetting(tabSetting, storage)).toBe('Timeline');
  },
);

test('one damaged setting does not cost the others', () => {
  const storage = storageWith('{"version":1,"values":{"tab":7,"muted":["Tick"]}}');
  expect(loadSetting(tabSetting, storage)).toBe('Actions');
  saveSetting(tabSetting, 'State', storage);
  expect(loadSetting(mutedSetting, storage)).toEqual(['Tick']);
});

test("neither reads nor overwrites a newer version's settings", () => {
  const text = '{"version":2,"values":{"tab":"State"},"more":true}';
  const storage = storageWith(text);
  saveSetting(tabSetting, 'Timeline', storage);
  expect(loadSetting(tabSetting, storage)).toBe('Actions');
  expect(storage.getItem(KEY)).toBe(text);
});

test('works where there is no storage at all', () => {
  saveSetting(tabSetting, 'State');
  expect(loadSetting(tabSetting)).toBe('Actions');
});
