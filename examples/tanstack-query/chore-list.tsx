import { useQuery } from '@tanstack/react-query';
import { useState } from 'react';
import type { TodoData } from '../server/contract.js';
import { choresQuery, useSaveChores } from './chores.js';

function toggled(chore: TodoData): TodoData {
  return { ...chore, completedAt: chore.completedAt ? null : new Date().toISOString() };
}

const countOpen = (chores: TodoData[]) => chores.filter((chore) => !chore.completedAt).length;

function OpenTotal() {
  const { data: open } = useQuery({ ...choresQuery, select: countOpen });
  return (
    <p className="muted">
      Still to do: <output aria-label="Total">{open}</output>
    </p>
  );
}

export function ChoreList() {
  const { data: chores, error } = useQuery(choresQuery);
  const [fail, setFail] = useState(false);
  const save = useSaveChores(fail);
  const failure = error ?? save.error;
  return (
    <section className="stack" aria-label="Chores">
      {failure && (
        <p className="alert" role="alert">
          {failure.message}
        </p>
      )}
      {chores ? (
        <ul className="list">
          {chores.map((chore) => (
            <li key={chore.id} className="row">
              <span className="grow">
                {chore.completedAt ? <s className="muted">{chore.title}</s> : chore.title}
              </span>
              <button
                className="button quiet"
                aria-label={`${chore.completedAt ? 'Reopen' : 'Finish'} ${chore.title}`}
                disabled={save.isPending}
                onClick={() =>
                  save.mutate(chores.map((each) => (each === chore ? toggled(each) : each)))
                }
              >
                {chore.completedAt ? 'Reopen' : 'Finish'}
              </button>
            </li>
          ))}
        </ul>
      ) : (
        <p className="empty">Loading…</p>
      )}
      <div className="row spread">
        <OpenTotal />
        <label className="row muted small">
          <input type="checkbox" checked={fail} onChange={() => setFail(!fail)} />
          Make saving fail
        </label>
      </div>
    </section>
  );
}
