import * as v from 'valibot';
import { defineSetting } from './settings-storage.js';

export const TAB_NAMES = ['Actions', 'State', 'Timeline', 'Insights', 'Report'] as const;

export type TabName = (typeof TAB_NAMES)[number];

export const tabSetting = defineSetting('tab', v.picklist(TAB_NAMES), 'Actions');
