import { useActions } from 'dataflow-kit/react';
import { Failure } from '../shell/failure.js';
import { SignOut, signOut } from './account-actions.js';
import type { Account } from './account.js';

export function Profile({ account }: { account: Account }) {
  const { isAnyActionLoading, hasAnyActionError, firstActionError } = useActions([SignOut]);
  const since = account.signedInAt.toLocaleTimeString('en', { timeStyle: 'short' });
  return (
    <section className="account card stack">
      <div className="row">
        <span className="avatar" aria-hidden="true">
          {account.name.charAt(0)}
        </span>
        <div className="grow">
          <h2>{account.name}</h2>
          {/* The attribute blanks this line in a bug report's screenshot. */}
          <p className="muted" data-dataflow-mask>
            {account.email}
          </p>
        </div>
      </div>
      {hasAnyActionError && <Failure summary="You are still signed in." error={firstActionError} />}
      <div className="row spread">
        <p className="muted small">Signed in since {since}</p>
        <button
          className="button"
          aria-disabled={isAnyActionLoading}
          onClick={isAnyActionLoading ? undefined : signOut}
        >
          {isAnyActionLoading && <span className="spinner" />}
          Sign out
        </button>
      </div>
    </section>
  );
}
