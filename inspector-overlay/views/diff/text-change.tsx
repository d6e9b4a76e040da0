import { formatNumber } from '../entries/format-count.js';
import { clip } from '../values/preview.js';
import type { TextPart } from './text-diff.js';

const CONTEXT = 40;
const LONGEST_PART = 400;

function shorten(text: string, first: boolean, last: boolean): string {
  if (text.length <= CONTEXT * 2) return text;
  return `${first ? '' : text.slice(0, CONTEXT)}…${last ? '' : text.slice(-CONTEXT)}`;
}

export function TextChange({ parts }: { parts: readonly TextPart[] }) {
  return (
    <span className="text-change">
      {parts.map(({ kind, text }, index) => {
        if (kind === 'same') return shorten(text, index === 0, index === parts.length - 1);
        const Mark = kind === 'added' ? 'ins' : 'del';
        return (
          <Mark key={index}>
            {clip(text, LONGEST_PART)}
            {text.length > LONGEST_PART && ` (${formatNumber(text.length)} characters)`}
          </Mark>
        );
      })}
    </span>
  );
}
