import { useState } from 'react';
import { removed, selectUnreadCount, suggest, toggled } from './reading-list.js';
import { useAppDispatch, useAppSelector } from './store.js';

function UnreadTotal() {
  const unread = useAppSelector(selectUnreadCount);
  return (
    <p className="muted small">
      Still to read: <output aria-label="Total">{unread}</output>
    </p>
  );
}

export function SavedArticles() {
  const dispatch = useAppDispatch();
  const { saved, suggesting, error } = useAppSelector((state) => state.readingList);
  const [fail, setFail] = useState(false);
  return (
    <section className="stack" aria-labelledby="saved">
      <div className="row spread">
        <h2 id="saved">Saved for later</h2>
        <div className="row">
          <label className="row muted small">
            <input type="checkbox" checked={fail} onChange={() => setFail(!fail)} />
            Make it fail
          </label>
          <button
            className="button primary"
            disabled={suggesting}
            onClick={() => void dispatch(suggest({ fail }))}
          >
            {suggesting && <span className="spinner" />}
            Suggest one
          </button>
        </div>
      </div>
      {error && (
        <p className="alert" role="alert">
          {error}
        </p>
      )}
      {saved.length === 0 ? (
        <p className="empty">Nothing saved yet. Save an article, or ask for a suggestion.</p>
      ) : (
        <ul className="list">
          {saved.map(({ id, title, read }) => (
            <li key={id} className="row">
              <label className="row grow">
                <input
                  className="checkbox"
                  type="checkbox"
                  checked={read}
                  onChange={() => dispatch(toggled(id))}
                />
                {read ? <s className="muted">{title}</s> : title}
              </label>
              <button
                className="button quiet"
                aria-label={`Remove ${title}`}
                onClick={() => dispatch(removed(id))}
              >
                Remove
              </button>
            </li>
          ))}
        </ul>
      )}
      <UnreadTotal />
    </section>
  );
}
