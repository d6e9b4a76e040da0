import type { Replayer as Original } from '@rrweb/replay';
import { PLAYER_GLOBAL } from '../../report/format/html-elements.js';

const player = Reflect.get(window, PLAYER_GLOBAL) as { Replayer: typeof Original } | undefined;

/** Stands in for rrweb's player inside the viewer. Only a report with a recording carries that. */
export const Replayer =
  player?.Replayer ??
  function Missing() {
    throw new Error(
      'This page has no player, since its own report has no recording. Open the HTML file of that report, or make one with dataflow-kit report FILE --html OUT.',
    );
  };
