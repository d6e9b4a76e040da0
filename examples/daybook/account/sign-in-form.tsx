import { useActions } from 'dataflow-kit/react';
import { useState, type SyntheticEvent } from 'react';
import { MIN_PASSWORD_LENGTH } from '../../server/contract.js';
import { Failure } from '../shell/failure.js';
import { SignIn } from './account-actions.js';

export function SignInForm() {
  // The password stays in the form. The store has no use for it.
  const [email, setEmail] = useState('');
  const [password, setPassword] = useState('');
  const [showsPassword, setShowsPassword] = useState(false);
  const { isAnyActionLoading, hasAnyActionError, firstActionError } = useActions([SignIn]);

  function submit(event: SyntheticEvent) {
    event.preventDefault();
    if (!isAnyActionLoading) SignIn.run({ email, password });
  }

  return (
    <form className="account card stack" onSubmit={submit}>
      <div>
        <h2>Welcome back</h2>
        <p className="muted small">
          Make up an email address, and a password of {MIN_PASSWORD_LENGTH} characters or more.
        </p>
      </div>
      <label className="field">
        Email
        <input
          className="input"
          type="email"
          autoComplete="username"
          required
          value={email}
          onChange={(event) => setEmail(event.target.value)}
        />
      </label>
      <label className="field">
        Password
        <input
          className="input"
          type={showsPassword ? 'text' : 'password'}
          autoComplete="current-password"
          required
          value={password}
          onChange={(event) => setPassword(event.target.value)}
        />
      </label>
      <label className="row small">
        <input
          className="checkbox"
          type="checkbox"
          checked={showsPassword}
          onChange={(event) => setShowsPassword(event.target.checked)}
        />
        Show password
      </label>
      {hasAnyActionError && <Failure summary="You are not signed in." error={firstActionError} />}
      <button className="button primary" aria-disabled={isAnyActionLoading}>
        {isAnyActionLoading && <span className="spinner" />}
        Sign in
      </button>
    </form>
  );
}
