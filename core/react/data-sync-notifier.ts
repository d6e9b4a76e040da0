import { useEffect, useInsertionEffect, useMemo, type ReactNode } from 'react';
import { runOf } from '../actions/action-run.js';
import type { ActionType, DataAction } from '../actions/data-action.js';
import type { ActionEvent } from '../actions/data-flow.js';
import { respondTo, type EventLink } from '../actions/flow.js';
import { batch } from '../actions/publishing.js';
import type { DataActionStatus } from '../actions/status.js';
import { useFlow } from './data-flow-provider.js';
import { useCommitEffect } from './use-commit-effect.js';

/** A type, and what to call at each transition of its runs. Annotate `action` to narrow it. */
export type ActionListener = readonly [
  type: ActionType,
  // Declared as a method, whose parameter TypeScript lets a listener narrow to its own type.
  listener: { call(action: DataAction, status: DataActionStatus): void }['call'],
];

/** The props of `DataSyncNotifier`. */
export interface DataSyncNotifierProps {
  actions: readonly ActionListener[];
  children?: ReactNode;
}

interface Position {
  /** The last event that was delivered. Undefined while an `<Activity>` hides the component. */
  link: EventLink | undefined;
  stale?: boolean;
}

/**
 * Hears each transition since the first render, also those that children's effects cause. It gives
 * up its position while it is hidden, or showing a page again would replay its toasts and redirects.
 */
export function useNotifier(listeners: readonly ActionListener[] | undefined): void {
  const flow = useFlow();
  const position = useMemo((): Position => ({ link: flow.link }), [flow]);
  // Not at once: unless the component is hidden, its layout effect follows, in StrictMode too.
  const release = (): void => {
    position.stale = true;
    queueMicrotask(() => position.stale && (position.link = undefined));
  };
  // The only kind of effect that runs for a component which is mounted hidden.
  useInsertionEffect(release, [flow]);
  // oxlint-disable-next-line react/exhaustive-deps -- `release` depends on the flow alone.
  useEffect(() => release, [flow]);
  useCommitEffect(() => {
    position.stale = false;
    position.link ??= flow.link;
  });
  // At each commit, so that the listeners of a render that is suspended or dropped are not called.
  useEffect(() => {
    // In a batch, so that an action which a listener starts is heard of after this event.
    const deliver = (): void =>
      batch(() => {
        while (position.link?.next) {
          const { action, status } = (position.link = position.link.next).event as ActionEvent;
          for (const [type, listener] of listeners ?? []) {
            if (action instanceof type) respondTo(runOf(action), () => listener(action, status));
          }
        }
      });
    deliver();
    return flow.view.subscribe(deliver);
  });
}

/** Calls listeners when actions start and end, as for a toast. It never renders again for them. */
export function DataSyncNotifier({ actions, children }: DataSyncNotifierProps): ReactNode {
  useNotifier(actions);
  return children;
}
