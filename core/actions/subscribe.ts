import { guarded } from '../instrumentation/instrumentation.js';
import { selectFrom } from '../state/object-handler.js';
import { isSameSelection } from '../state/same-selection.js';
import type { Flow } from './flow.js';

/** Hears of writes when components do, but reads the live state also while they show the past. */
export function subscribeTo<Store, Selected>(
  flow: Flow,
  selector: (store: Store) => Selected,
  listener: (selected: Selected, previous: Selected) => void,
): () => void {
  let state = flow.liveState();
  const select = () => selectFrom(flow.root, state as Store, selector);
  let selected = select();
  return flow.view.subscribe(() =>
    guarded(() => {
      if (state === (state = flow.liveState())) return;
      const [previous, next] = [selected, select()];
      if (isSameSelection(previous, next)) return;
      selected = next;
      listener(next, previous);
    }),
  );
}
