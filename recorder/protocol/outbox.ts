import type { NumberedPart } from './messages.js';
import { splitText } from './text-parts.js';

/** How far the page may be ahead of a reader that is slow, or paused in a debugger. */
const WINDOW = { parts: 128, characters: 4 * 1024 * 1024 };

/**
 * A reader acknowledges when it has taken this much. An acknowledgement costs the page two tasks,
 * so they are rare. It must be less than the window, or both sides would wait for each other.
 */
export const ACKNOWLEDGE_AFTER = { parts: WINDOW.parts / 4, characters: WINDOW.characters / 4 };

/** Numbers the parts for one reader, and keeps each until that reader has acknowledged it. */
export class Outbox {
  /** In order and without gaps. The first `#sent` of them are on their way. */
  #parts: NumberedPart[] = [];
  #sent = 0;
  #nextNumber: number;

  constructor(firstNumber: number) {
    this.#nextNumber = firstNumber;
  }

  get hasUnsent(): boolean {
    return this.#sent < this.#parts.length;
  }

  get isFull(): boolean {
    let characters = 0;
    for (let index = 0; index < this.#sent; index++) {
      characters += this.#parts[index]?.text.length ?? 0;
    }
    return this.#sent >= WINDOW.parts || characters >= WINDOW.characters;
  }

  add(text: string): void {
    for (const part of splitText(text)) this.#parts.push({ number: this.#nextNumber++, ...part });
  }

  /** The next part to send. */
  take(): NumberedPart | undefined {
    return this.hasUnsent ? this.#parts[this.#sent++] : undefined;
  }

  /** False, and no change, if the parts from `received` on are not all here. */
  acknowledge(received: number): boolean {
    const taken = received - (this.#nextNumber - this.#parts.length);
    if (taken < 0 || taken > this.#parts.length) return false;
    this.#parts.splice(0, taken);
    this.#sent = Math.max(0, this.#sent - taken);
    return true;
  }

  /** Sends all that is not acknowledged again. The reader drops what it has, by number. */
  rewind(): void {
    this.#sent = 0;
  }
}
