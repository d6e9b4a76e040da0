'use client';

export { StoreBuilder } from './store-builder.js';
export { MultiStoreProvider, StoreProvider } from './store-provider.js';
export { useStoreOf } from './stores-context.js';
export { useStoreHook } from './use-store-hook.js';
export { useStoreState } from './use-store-state.js';
