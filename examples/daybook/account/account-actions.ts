import { DataAction, DataFlow, type DataChain } from 'dataflow-kit';
import type { Credentials } from '../../server/contract.js';
import { api } from '../api.js';
import { AppStore } from '../store.js';
import { SaveTodos } from '../todos/todo-actions.js';

/** Two requests with one status: the user is signed in only when both have succeeded. */
export class SignIn extends DataAction<AppStore> implements DataChain<string> {
  static concurrency = 'drop' as const;

  // Bug reports find the password by its key in here, and remove it everywhere.
  readonly credentials: Credentials;

  constructor(credentials: Credentials) {
    super();
    this.credentials = credentials;
  }

  async execute() {
    const { token } = await api.signIn(this.credentials, { signal: this.signal });
    return token;
  }

  async fork(token: string) {
    const { name, email, signedInAt } = await api.readProfile({ token, signal: this.signal });
    this.store.account = { token, name, email, signedInAt: new Date(signedInAt) };
  }
}

export class SignOut extends DataAction<AppStore> {
  static concurrency = 'drop' as const;

  async execute() {
    // The reset that follows would cancel a save that is still waiting.
    if (this.store.hasUnsavedTodos) {
      const save = await SaveTodos.run().future;
      if (save.status !== 'success') {
        throw new Error('Your todos could not be saved first.', { cause: save.error });
      }
    }
    await api.signOut({ signal: this.signal });
  }
}

/** A fresh store forgets all of the user's data, and late responses cannot reach it. */
export async function signOut(): Promise<void> {
  const { status, store } = await SignOut.run().future;
  if (status === 'success') DataFlow.reset(new AppStore(store.page));
}
