// The script that a report carries only if it has a recording of the screen.
import { Replayer } from '@rrweb/replay';
import { PLAYER_GLOBAL } from '../../report/format/html-elements.js';

Reflect.set(window, PLAYER_GLOBAL, { Replayer });
