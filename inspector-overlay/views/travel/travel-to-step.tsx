import type { Moment } from '../../../recorder/history/entry.js';
import { useConnection } from '../context/inspector-context.js';
import { useNavigation } from '../context/use-navigation.js';
import { IconButton } from '../controls/button.js';
import { stopsOf } from './use-stops.js';

/** Travels to the stop that shows the state after the step that ends at `moment`. */
export function TravelToStep({ moment }: { moment: Moment }) {
  const { history } = useConnection();
  const { travel } = useNavigation();
  function go() {
    const stops = stopsOf(history);
    void travel(stops.destinationAt(stops.positionOf(moment)));
  }
  return <IconButton icon="clock" label="Travel to this step" onClick={go} />;
}
