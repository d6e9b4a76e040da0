import { useStore } from 'dataflow-kit/react';
import type { AppStore } from '../store.js';
import { Profile } from './profile.js';
import { SignInForm } from './sign-in-form.js';
import './account.css';

export function AccountPage() {
  const account = useStore((store: AppStore) => store.account);
  return account ? <Profile account={account} /> : <SignInForm />;
}
