import { randomUUID } from 'node:crypto';
import type { IncomingMessage, ServerResponse } from 'node:http';
import type { ProfileData, TodoData } from './contract.js';
import { starterTodos } from './todo-routes.js';

/** What the server remembers of one browser. */
export interface Session {
  todos: TodoData[];
  /** Those that have been edited, by the card's id. */
  cardTitles: Map<number, string>;
  account?: { token: string; profile: ProfileData };
}

const COOKIE = /(?:^|;\s*)daybook=([\w-]{36})(?:;|$)/;
const MAX_SESSIONS = 1000;

/** The browser's id, from its cookie. A browser without one is given one. */
export function identify(request: IncomingMessage, response: ServerResponse): string {
  const known = COOKIE.exec(request.headers.cookie ?? '')?.[1];
  if (known) return known;
  const id = randomUUID();
  response.appendHeader('Set-Cookie', `daybook=${id}; Path=/; HttpOnly; SameSite=Lax`);
  return id;
}

export class Sessions {
  /** Least recently used first. */
  readonly #sessions = new Map<string, Session>();

  get(id: string): Session {
    const session = this.#sessions.get(id) ?? { todos: starterTodos(), cardTitles: new Map() };
    this.#sessions.delete(id);
    this.#sessions.set(id, session);
    const [oldest] = this.#sessions.keys();
    if (oldest && this.#sessions.size > MAX_SESSIONS) this.#sessions.delete(oldest);
    return session;
  }
}
