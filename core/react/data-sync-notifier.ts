import { useEffect, useInsertionEffect, useMemo, useRef, type ReactNode } from 'react';
import { runs } from '../actions/action-run.js';
import type { ActionType, DataAction } from '../actions/data-action.js';
import type { DataActionStatus } from '../actions/status.js';
import { useFlow } from './data-flow-provider.js';

/** A type, and what to call at each transition of its runs. Annotate `action` to narrow it. */
export type ActionListener = readonly [
  type: ActionType,
  // Declared as a method, whose parameter TypeScript lets a listener narrow to its own type.
  listener: { call(action: DataAction, status: DataActionStatus): void }['call'],
];

export interface DataSyncNotifierProps {
  actions: readonly ActionListener[];
  children?: ReactNode;
}

/** Hears each transition since the first render, also those that children's effects cause. */
export function useNotifier(listeners: readonly ActionListener[] | undefined): void {
  const flow = useFlow();
  const position = useMemo(() => ({ link: flow.newestLink }), [flow]);
  const latest = useRef(listeners);
  useInsertionEffect(() => {
    latest.current = listeners;
  });
  useEffect(() => {
    let delivering = false;
    const deliver = (): void => {
      if (delivering) return;
      delivering = true;
      while (position.link.next) {
        const { event } = (position.link = position.link.next);
        for (const [type, listener] of latest.current ?? []) {
          if (event?.action instanceof type) {
            flow.respondTo(runs.get(event.action), () => listener(event.action, event.status));
          }
        }
      }
      delivering = false;
    };
    const unsubscribe = flow.view.subscribe(deliver);
    deliver();
    return unsubscribe;
  }, [flow, position]);
}

/** Calls listeners when actions start and end, as for a toast. It never renders again for them. */
export function DataSyncNotifier({ actions, children }: DataSyncNotifierProps): ReactNode {
  useNotifier(actions);
  return children;
}
