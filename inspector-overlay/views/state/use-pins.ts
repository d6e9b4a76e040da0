import { useMemo } from 'react';
import * as v from 'valibot';
import { formatPath, type Path } from '../../../recorder/values/path.js';
import { defineSetting } from '../settings/settings-storage.js';
import { useSetting } from '../context/use-setting.js';

const segment = v.union([v.string(), v.number(), v.object({ position: v.number() })]);
const pin = v.object({ store: v.string(), path: v.array(segment) });
const pinsSetting = defineSetting('pins', v.array(pin), []);

export interface Pins {
  readonly paths: readonly Path[];
  has(path: Path): boolean;
  toggle(path: Path): void;
}

/** The paths that the user has pinned in one store. */
export function usePins(store: string): Pins {
  const [pins, setPins] = useSetting(pinsSetting);
  return useMemo(() => {
    const find = (path: Path) =>
      pins.find((each) => each.store === store && formatPath(each.path) === formatPath(path));
    return {
      paths: pins.filter((each) => each.store === store).map(({ path }) => path),
      has: (path) => find(path) !== undefined,
      toggle(path) {
        const found = find(path);
        setPins(
          found ? pins.filter((each) => each !== found) : [...pins, { store, path: [...path] }],
        );
      },
    };
  }, [pins, setPins, store]);
}
