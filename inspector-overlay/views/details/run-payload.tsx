import { useMemo } from 'react';
import type { Entry } from '../../../recorder/history/entry.js';
import { ValueTree } from '../values/value-tree.js';
import { Section } from './section.js';
import { shownPayload } from '../entries/shown-payload.js';

export function RunPayload({ entry }: { entry: Entry }) {
  const payload = useMemo(() => shownPayload(entry), [entry]);
  if (payload === undefined) return null;
  return (
    <Section title="Payload">
      <ValueTree value={payload} label="Payload" />
    </Section>
  );
}
