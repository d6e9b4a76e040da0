import { REDACTED } from '../../recorder/values/redacted.js';
import type { BugReport } from '../format/report.js';

/** A page error is on the timeline too. When the sender removes its text, that copy goes with it. */
export function removeEventsIn(removed: string, { history }: BugReport): void {
  for (const event of history.events ?? []) {
    const { method, text, detail } = event;
    const isRepeated =
      removed === text || removed === detail || removed.startsWith(`${method} ${text} `);
    if (isRepeated) Object.assign(event, { text: REDACTED }, detail && { detail: REDACTED });
  }
}
