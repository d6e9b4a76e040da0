import { Fragment } from 'react';
import type { Moment } from '../../../recorder/history/entry.js';
import { conceal } from '../context/conceal.js';
import { TravelToStep } from '../travel/travel-to-step.js';
import { ListEnd } from '../values/list-end.js';
import type { Source } from '../values/sliced-list.js';
import { useSlicedList } from '../values/use-sliced-list.js';
import { ChangeRow } from './change-row.js';
import type { Change } from '../../../recorder/values/diff/change.js';

/** A change, with the store or the step that it belongs to where there are several. */
export interface GroupedChange {
  readonly change: Change;
  readonly group: string | undefined;
  /** Where the step ends, if the group is one. */
  readonly moment: Moment | undefined;
}

export function* inGroup(changes: Iterable<Change | undefined>, group?: string, moment?: Moment) {
  for (const change of changes) yield change && { change: conceal(change), group, moment };
}

interface ChangeListProps {
  source: Source<GroupedChange>;
  empty: string;
  pageSize?: number;
}

/** A diff, a page at a time, so that its size on screen and its cost are bounded. */
export function ChangeList({ source, empty, pageSize = 50 }: ChangeListProps) {
  const list = useSlicedList(source, pageSize);
  const { items } = list;
  return (
    <div className="changes">
      {items.length > 0 && (
        <ul aria-label="Changes" className="code">
          {items.map(({ change, group, moment }, index) => (
            <Fragment key={index}>
              {group !== items[index - 1]?.group && (
                <li className="change-group">
                  <span>{group}</span>
                  {moment !== undefined && <TravelToStep moment={moment} />}
                </li>
              )}
              <ChangeRow change={change} />
            </Fragment>
          ))}
        </ul>
      )}
      <ListEnd list={list} working="Comparing…" empty={empty} more="Show more changes" />
    </div>
  );
}
