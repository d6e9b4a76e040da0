import { formatNumber } from '../../../recorder/values/format-count.js';
import { clip } from '../../../recorder/values/preview.js';
import { shorten, type TextPart } from '../../../recorder/values/diff/text-diff.js';

const LONGEST_PART = 400;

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
