// All that the recorder, reports and the inspector may use of core. Apps cannot import this file.

export { installActionProbe } from './instrumentation/action-probe.js';
export { announce, getDirectory } from './instrumentation/announce.js';
export type {
  InspectedStore,
  InstrumentationEvent,
  Past,
  ReadObserver,
  RenderSource,
  Run,
  RunOutcome,
  RunStatus,
  StoreKind,
} from './instrumentation/events.js';
export { replaceOnHotReload } from './instrumentation/hot-reload.js';
export {
  guarded,
  instrumentation,
  type Instrumentation,
} from './instrumentation/instrumentation.js';
export { installRenderProbe } from './react/use-read-tracking.js';
export type { Change } from './state/change.js';
export {
  containerKind,
  convertSlots,
  copyContainer,
  defineLoosely,
  isIrregular,
  isObject,
  isPlainObject,
  type ContainerKind,
} from './state/container.js';
export { Borrower, NodeTag } from './state/node-tag.js';
export { markChanged, StateNode, takeRootSnapshot } from './state/state-node.js';
export { classWithPrivateFields, trackableKind } from './state/trackable.js';
export type { TrackedNode } from './state/tracked-node.js';
