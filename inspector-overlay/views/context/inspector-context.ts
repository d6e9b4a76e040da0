import { createContext, useContext } from 'react';
import { useStore, type StoreApi } from 'zustand';
import type { Connection } from '../../../recorder/protocol/connection.js';
import type { InspectorHost } from '../host.js';
import type { Ui } from './ui-store.js';

export interface InspectorScope {
  readonly host: InspectorHost;
  readonly ui: StoreApi<Ui>;
  /** The host's connections, then the opened files. */
  readonly connections: readonly Connection[];
  /** The one that is shown; undefined when there is none. */
  readonly connection: Connection | undefined;
}

export const InspectorContext = createContext<InspectorScope | undefined>(undefined);

export function useInspector(): InspectorScope {
  const scope = useContext(InspectorContext);
  if (!scope) throw new Error('This view reads the inspector, so render it inside <Inspector>.');
  return scope;
}

export function useHost(): InspectorHost {
  return useInspector().host;
}

export function useUi<Selected>(selector: (ui: Ui) => Selected): Selected {
  return useStore(useInspector().ui, selector);
}

/** The connection that is shown. Tabs are rendered only while there is one. */
export function useConnection(): Connection {
  const { connection } = useInspector();
  if (!connection) throw new Error('This view needs a connection, so render it inside a tab.');
  return connection;
}
