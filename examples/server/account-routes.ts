import { createHmac, randomBytes } from 'node:crypto';
import * as v from 'valibot';
import { MIN_PASSWORD_LENGTH } from './contract.js';
import { HttpError } from './http-error.js';
import { parse, type ApiRequest, type Routes } from './route.js';

const signingKey = randomBytes(32);

const credentials = v.object({
  email: v.pipe(v.string(), v.trim(), v.email('That is not an email address.')),
  password: v.string(),
});

function createToken(email: string): string {
  const content = [
    { alg: 'HS256', typ: 'JWT' },
    { sub: email, iat: Math.floor(Date.now() / 1000) },
  ]
    .map((part) => Buffer.from(JSON.stringify(part)).toString('base64url'))
    .join('.');
  return `${content}.${createHmac('sha256', signingKey).update(content).digest('base64url')}`;
}

/** "sam.lee@example.com" is "Sam Lee". */
function nameFrom(email: string): string {
  return email
    .replace(/[+@].*/, '')
    .replaceAll(/[._-]+/g, ' ')
    .replaceAll(/\b\w/g, (letter) => letter.toUpperCase());
}

function signIn({ session, body }: ApiRequest) {
  const { email, password } = parse(credentials, body);
  if (password.length < MIN_PASSWORD_LENGTH) {
    throw new HttpError(401, `Wrong password. Use ${MIN_PASSWORD_LENGTH} characters or more.`);
  }
  const token = createToken(email);
  const profile = { name: nameFrom(email), email, signedInAt: new Date().toISOString() };
  session.account = { token, profile };
  return { token };
}

function readProfile({ session: { account }, authorization }: ApiRequest) {
  if (account && authorization === `Bearer ${account.token}`) return account.profile;
  throw new HttpError(401, 'You are not signed in. Sign in and try again.');
}

function signOut({ session }: ApiRequest) {
  delete session.account;
  return null;
}

export const accountRoutes: Routes = {
  '/api/session': { POST: signIn, DELETE: signOut },
  '/api/profile': { GET: readProfile },
};
