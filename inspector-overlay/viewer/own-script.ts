import { PLAYER_ID, VIEWER_ID } from '../../report/format/html-elements.js';

function scriptIn(id: string) {
  const element = document.getElementById(id);
  return { script: element?.textContent ?? '', hash: element?.dataset.hash ?? '' };
}

// These stand in for the virtual module inside the viewer, which cannot hold a copy of itself.
export const viewer = scriptIn(VIEWER_ID);
export const player = scriptIn(PLAYER_ID);
