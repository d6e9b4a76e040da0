import { listenOnWindow } from '../../recorder/lasting-listener.js';
import type { SiteReply } from '../runtime-messages.js';
import { sendSignal } from '../signals.js';
import { CHOICE_KEY, isLocalFrame, isSiteChosen, rememberChoice } from '../watched-sites.js';

/** Undefined until the stored choice has been needed. */
let chosen: boolean | undefined;

function apply(choice: boolean): void {
  chosen = choice;
  sendSignal(choice ? 'chosen' : 'not-chosen');
}

/** Only the top frame remembers, so a site is never chosen for being embedded in another. */
export function chooseSite(choice: boolean): void {
  if (self === top && !isLocalFrame()) rememberChoice(choice);
  apply(choice);
}

export function describeSite(): SiteReply {
  return { origin: location.origin, local: isLocalFrame(), chosen: chosen ?? isSiteChosen() };
}

/** Follows a choice that is made in another tab of this site, or while this page is cached. */
export function followChoice(): void {
  listenOnWindow('storage', ({ key }) => key === CHOICE_KEY && apply(isSiteChosen()));
  listenOnWindow('pageshow', ({ persisted }) => persisted && apply(isSiteChosen()));
}
