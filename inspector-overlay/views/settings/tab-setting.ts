import * as v from 'valibot';
import { defineSetting } from './settings-storage.js';

/** Has a key for each tab. shell/view-table.ts fills it in: it imports the views, so they cannot. */
export interface KnownTabs {}

export type TabName = keyof KnownTabs;

/** Any name, since another release may have saved it. The shell knows which tabs there are. */
export const tabSetting = defineSetting('tab', v.string(), 'Actions' satisfies TabName);
