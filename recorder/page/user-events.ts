import type { Trigger } from '../history/entry.js';
import { listenOnWindow } from '../lasting-listener.js';
import { describeTarget, isInInspector } from './describe-element.js';
import { silently } from './wrap-method.js';

/** Those of the user's events that are no `UIEvent`. */
const PLAIN_USER_EVENTS = /^(submit|reset|change|input|paste|cut|popstate|hashchange)$/;

/** Kept by event, since its first handler may change or remove the element. */
const triggers = new WeakMap<Event, Trigger | undefined>();

/** Without the query, into which apps copy what the user types. */
function currentRoute(): string {
  return location.pathname + (/^#[\w/!-]+(?=\?|$)/.exec(location.hash)?.[0] ?? '');
}

/**
 * Names a second element where the first says little: most forms have no name, and React calls
 * `onMouseEnter` during the `mouseout` of whatever the pointer has left.
 */
function describeTargetOf(event: Event, target: Element): string {
  const name = describeTarget(target);
  const { submitter, relatedTarget } = event as Partial<SubmitEvent & MouseEvent>;
  if (submitter && name === 'form') return `form with ${describeTarget(submitter)}`;
  const isLeaving = /^(mouse|pointer)out$/.test(event.type) && relatedTarget instanceof Element;
  return isLeaving ? `${name} toward ${describeTarget(relatedTarget)}` : name;
}

function triggerOf(event: Event): Trigger | undefined {
  if (triggers.has(event)) return triggers.get(event);
  const [target] = event.composedPath();
  const isUsers = event instanceof UIEvent || PLAIN_USER_EVENTS.test(event.type);
  const trigger =
    isUsers && !isInInspector(target)
      ? {
          event: event.type,
          target: target instanceof Element ? describeTargetOf(event, target) : 'page',
        }
      : undefined;
  triggers.set(event, trigger);
  return trigger;
}

/** The user's event that is being handled now, if one is. */
export function currentTrigger(): Trigger | undefined {
  const event: unknown = Reflect.get(window, 'event');
  return event instanceof Event ? silently(() => triggerOf(event)) : undefined;
}

/** Tells of clicks, submits and changes of the address, until `signal` aborts. */
export function watchUserEvents(
  note: (kind: string, text: string) => void,
  signal: AbortSignal,
): void {
  function noteEvent(event: Event): void {
    const trigger = triggerOf(event);
    if (trigger) note(trigger.event, trigger.target);
  }
  listenOnWindow(['click', 'submit'], (event) => silently(() => noteEvent(event)), signal);

  let route = currentRoute();
  function noteRoute(): void {
    if (route !== currentRoute()) note('navigation', (route = currentRoute()));
  }
  listenOnWindow('popstate', noteRoute, signal);
  // Only the Navigation API tells of `pushState`.
  const navigation: unknown = Reflect.get(window, 'navigation');
  if (navigation instanceof EventTarget)
    navigation.addEventListener('currententrychange', noteRoute, { signal });
}
