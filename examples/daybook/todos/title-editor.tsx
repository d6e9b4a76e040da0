import type { KeyboardEvent, RefObject } from 'react';
import { MAX_TITLE_LENGTH } from '../../server/contract.js';

interface Props {
  title: string;
  onFinish: (title: string) => void;
  returnFocusTo: RefObject<HTMLElement | null>;
}

/** Finishes when it loses focus. Enter and Escape move the focus; Escape first undoes the edit. */
export function TitleEditor({ title, onFinish, returnFocusTo }: Props) {
  function handleKey(event: KeyboardEvent<HTMLInputElement>) {
    if (event.nativeEvent.isComposing || !['Enter', 'Escape'].includes(event.key)) return;
    // Otherwise Enter would go on to press the button that gets the focus.
    event.preventDefault();
    if (event.key === 'Escape') event.currentTarget.value = title;
    returnFocusTo.current?.focus();
  }

  return (
    <input
      className="input"
      aria-label="Title"
      autoFocus
      maxLength={MAX_TITLE_LENGTH}
      defaultValue={title}
      onKeyDown={handleKey}
      onBlur={(event) => onFinish(event.target.value.trim())}
    />
  );
}
