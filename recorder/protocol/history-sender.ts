import { openRecorderFeed, type HistoryFeed } from './batches/history-feed.js';
import type { ReadableRecorder } from '../recording/page-recorder.js';
import { inNextTask } from '../work.js';
import { errorMessage } from '../error-message.js';
import type { NumberedPart, Update } from './messages.js';
import { Outbox } from './outbox.js';

/** Changes are sent once none has come for this long: a message costs far more than an entry. */
const QUIET_MS = 60;
/**
 * Those that keep coming are sent after so many such waits. The next change may be one more wait
 * away, so a reader of a steady stream hears at least every 240 ms.
 */
const MOST_WAITS = 3;
/** A backlog is sent in tasks of about this length. */
const TASK_MS = 8;
/** The longest that a backlog may hold up a page that is going away. */
const LEAVING_MS = 300;

/** `atOnce` means that the page will run no further task, so the part must not wait for one. */
export type PostPart = (part: NumberedPart, atOnce: boolean) => void;

/** Streams a recorder's history, and replies to commands, to one reader. */
export class HistorySender {
  readonly #post: PostPart;
  readonly #outbox: Outbox;
  #source: { readonly feed: HistoryFeed; readonly unsubscribe: () => void } | undefined;
  /** They go out behind the history, so a reader sees a command's effect before its result. */
  #replies: string[] = [];
  #pace: 'batched' | 'leaving' | 'held' = 'batched';
  #scheduled = false;
  #changes = 0;

  constructor(firstNumber: number, post: PostPart) {
    this.#outbox = new Outbox(firstNumber);
    this.#post = post;
  }

  /** Sends this recorder's history from its beginning, in place of any other. */
  follow(recorder: ReadableRecorder): void {
    this.#closeSource();
    this.#source = {
      feed: openRecorderFeed(recorder),
      unsubscribe: recorder.history.subscribe(() => this.#schedule()),
    };
    this.#enqueue({ kind: 'piece', piece: { kind: 'restart' } });
    this.#schedule(inNextTask);
  }

  /** Ends the feed, and tells the reader why. */
  end(reason: Update): void {
    this.#closeSource();
    this.#enqueue(reason);
    this.#schedule(inNextTask);
  }

  /** Throws if the reply is too long to become text. */
  reply(update: Update): void {
    this.#replies.push(JSON.stringify([update]));
    this.#send();
  }

  acknowledge(received: number): void {
    const wasFull = this.#outbox.isFull;
    if (this.#outbox.acknowledge(received) && wasFull) this.#send();
  }

  /** Goes on from part `received` over a new connection. False if that part is gone. */
  resume(received: number): boolean {
    if (!this.#outbox.acknowledge(received)) return false;
    this.#outbox.rewind();
    this.#pace = 'batched';
    this.#send();
    return true;
  }

  /** The page is about to go: sends everything now, and each later change as soon as it is made. */
  hurry(): void {
    if (this.#pace === 'held') return;
    // Parts that were posted the usual way wait in a task that may never run.
    if (this.#pace === 'batched') this.#outbox.rewind();
    this.#pace = 'leaving';
    this.#send();
  }

  /** The page has stayed after all. */
  relax(): void {
    if (this.#pace === 'leaving') this.#pace = 'batched';
  }

  /** Sends nothing until `resume`. */
  hold(): void {
    this.#pace = 'held';
  }

  close(): void {
    this.hold();
    this.#closeSource();
  }

  #closeSource(): void {
    this.#source?.unsubscribe();
    this.#source?.feed.close();
    this.#source = undefined;
  }

  #enqueue(update: Update): void {
    this.#outbox.add(JSON.stringify([update]));
  }

  #schedule(defer?: (call: () => void) => void): void {
    this.#changes++;
    if (this.#scheduled || this.#pace === 'held') return;
    this.#scheduled = true;
    const send = (): void => {
      this.#scheduled = false;
      this.#send();
    };
    if (this.#pace === 'leaving') queueMicrotask(send);
    else if (defer) defer(send);
    else this.#whenQuiet(send);
  }

  #whenQuiet(call: () => void): void {
    let [seen, waits] = [this.#changes, 0];
    const timer = setInterval(() => {
      const quiet = seen === this.#changes;
      seen = this.#changes;
      if (!quiet && ++waits < MOST_WAITS) return;
      clearInterval(timer);
      call();
    }, QUIET_MS);
  }

  #send(): void {
    if (this.#pace === 'held') return;
    const leaving = this.#pace === 'leaving';
    // A timer that is pending now may never fire, so it must not stand in for a later change.
    if (leaving) this.#scheduled = false;
    const deadline = performance.now() + (leaving ? LEAVING_MS : TASK_MS);
    while (leaving || !this.#outbox.isFull) {
      if (!this.#outbox.hasUnsent) this.#encodeMore();
      const part = this.#outbox.take();
      if (!part) return;
      this.#post(part, leaving);
      if (performance.now() > deadline) return inNextTask(() => this.#send());
    }
  }

  #encodeMore(): void {
    try {
      const piece = this.#source?.feed.next();
      if (piece) this.#enqueue({ kind: 'piece', piece });
      // After any whole batch, because a busy page's feed may never run dry.
      if (piece && piece.kind !== 'batch') return;
    } catch (error) {
      this.#closeSource();
      this.#enqueue({ kind: 'feed-failed', message: errorMessage(error) });
    }
    for (const reply of this.#replies.splice(0)) this.#outbox.add(reply);
  }
}
