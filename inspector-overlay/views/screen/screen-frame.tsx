import { useDeferredValue, useEffect, useLayoutEffect, useRef, useState } from 'react';
import type { ScreenRecording } from '../../../report/format/screen.js';
import type { ScreenPlace } from '../../../report/screen/screen-at.js';
import type { ScreenPlayer } from './screen-player.js';
import { useSize } from '../controls/use-size.js';

const MARGIN = 8;

/** Loads the player on first use. A failure goes to the boundary above. */
function usePlayer(frame: HTMLIFrameElement | null, screen: ScreenRecording) {
  const [loaded, setLoaded] = useState<{ player?: ScreenPlayer; error?: unknown }>({});
  useEffect(() => {
    if (!frame) return undefined;
    let player: ScreenPlayer | undefined;
    let isWanted = true;
    import('./screen-player.js')
      .then(({ ScreenPlayer: Player }) => {
        if (isWanted) setLoaded({ player: (player = new Player(frame, screen)) });
      })
      .catch((error: unknown) => setLoaded({ error }));
    return () => {
      isWanted = false;
      player?.close();
    };
  }, [frame, screen]);
  if (loaded.error) throw loaded.error;
  return loaded.player;
}

/** One picture of a recording, scaled down to fit, with a ring where the user clicked. */
export function ScreenFrame(props: { screen: ScreenRecording; place: ScreenPlace }) {
  // A large page takes a while to rebuild, and the slider should not wait for it.
  const { segment, count, width, height, click } = useDeferredValue(props.place);
  const stage = useRef<HTMLDivElement>(null);
  const room = useSize(stage);
  const [frame, setFrame] = useState<HTMLIFrameElement | null>(null);
  const player = usePlayer(frame, props.screen);
  useLayoutEffect(() => player?.show(segment, count), [player, segment, count]);

  const fits = [(room.width - 2 * MARGIN) / width, (room.height - 2 * MARGIN) / height];
  const scale = Math.max(0, Math.min(1, ...fits));
  return (
    <div ref={stage} className="screen-stage">
      <div className="screen-picture" style={{ width: width * scale, height: height * scale }}>
        <iframe
          ref={setFrame}
          title="The app's screen"
          tabIndex={-1}
          data-dark={segment.dark}
          style={{ width, height, scale }}
        />
        {click && (
          <span
            className="screen-click"
            role="img"
            aria-label="The click"
            style={{ left: click.x * scale, top: click.y * scale }}
          />
        )}
      </div>
    </div>
  );
}
