/** The ids of the elements of an HTML report. The first is part of the format. */
export const DATA_ID = 'dataflow-report';
export const VIEWER_ID = 'dataflow-viewer';
export const PLAYER_ID = 'dataflow-player';
export const ROOT_ID = 'dataflow-root';

/** Where the player's script leaves its exports. */
export const PLAYER_GLOBAL = 'dataflowPlayer';
