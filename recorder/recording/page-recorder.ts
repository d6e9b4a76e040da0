import type { InspectedStore, InstrumentationEvent } from '../../core/tooling.js';
import type { Command, CommandOf } from './commands/command-table.js';
import type { HistoryReader } from '../history/history-reader.js';
import type { RecordingReads } from './reads.js';
import type { HistoryStatus } from '../history/status.js';
import type { RecorderOptions } from './recorder-options.js';

export interface Recorder extends RecordingReads {
  /** Makes the app render the moment just after an entry. The live stores stay as they are. */
  travelTo(id: number): void;
  backToLive(): void;
  /** Makes that moment the live state of every store, which is itself recorded. */
  restore(id: number): void;
  /** Starts a retryable run again. */
  retry(id: number): void;
  clear(): void;
  /** Ends recording and frees the history. */
  stop(): void;
}

/**
 * The recorder as the rest of the inspector uses it. A page has one, which the extension's copy of
 * this code may have made: use its members only, and never `instanceof` on what it returns.
 */
export interface PageRecorder extends Recorder {
  readonly history: HistoryReader;
  readonly options: RecorderOptions;
  readonly stopped: boolean;
  /** Changes the options that are given, and keeps the others. */
  configure(options: RecorderOptions): void;
  /** Takes an event from a source that has no instrumentation channel. Never throws. */
  record(event: InstrumentationEvent): void;
  /** Calls `call`, and records what it reports as muted: state without entries. */
  quietly(call: () => void): void;
  /** Carries out a command. Throws, or rejects, with a message that is fit to show. */
  execute(command: Command): unknown;
  /** Supplies a command that lives outside `recording/`, in place of any earlier handler. */
  handle<Kind extends Command['kind']>(
    kind: Kind,
    handler: (command: CommandOf<Kind>) => unknown,
  ): void;
  /** The open stores by their names in the history. */
  readonly stores: ReadonlyMap<string, InspectedStore>;
  /** The prototypes of the objects that tracked stores have held. */
  readonly prototypes: ReadonlySet<object | null>;
  /** The entry of a run, while the run object is alive and the entry kept. */
  entryIdOf(run: object): number | undefined;
  /** Shows states by store name, as travel does. Other stores show their live state. */
  showStates(label: string, states: ReadonlyMap<string, unknown>, notes?: readonly string[]): void;
  /** For use inside `InspectedStore.show`: says what this step of travel could not do. */
  addTravelNote(note: string): void;
  /** True while React renders a step of travel. A source skips what is dispatched then. */
  readonly renderingTravel: boolean;
  setStatus(change: Partial<Pick<HistoryStatus, 'leftOut'>>): void;
  /** Gives a store an ability that cannot be told from its `InspectedStore`. */
  allowSkip(store: InspectedStore): void;
  /** Trimming and insights are put off while runs come in. This brings both up to date. */
  catchUp(): void;
}
