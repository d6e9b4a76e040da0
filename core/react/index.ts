'use client';

export { DataFlowProvider, useDataFlow } from './data-flow-provider.js';
export { DataSyncNotifier } from './data-sync-notifier.js';
export type { ActionListener, DataSyncNotifierProps } from './data-sync-notifier.js';
export type { DataSyncState } from './data-sync-state.js';
export { DataSync, useDataSync, useTryDataSync } from './data-sync.js';
export type { DataSyncProps } from './data-sync.js';
export { useActions } from './use-actions.js';
export { useStore } from './use-store.js';
