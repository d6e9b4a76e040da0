import type { TodoData } from '../../server/contract.js';

export type Todo = Readonly<TodoData>;

/** Long enough to see a worker at work. */
const LATENCY = 150;

/** The only code that knows of HTTP. The API stores the list as a whole. */
export class TodoRepository {
  #outage = false;

  simulateOutage(outage: boolean): void {
    this.#outage = outage;
  }

  list(signal: AbortSignal): Promise<Todo[]> {
    return this.#request({ signal });
  }

  async add(title: string, signal: AbortSignal): Promise<Todo> {
    const createdAt = new Date().toISOString();
    const todo = { id: crypto.randomUUID(), title, createdAt, completedAt: null };
    await this.#change((todos) => [...todos, todo], signal);
    return todo;
  }

  async update(id: string, fields: Partial<Todo>, signal: AbortSignal): Promise<void> {
    const update = (todo: Todo) => (todo.id === id ? { ...todo, ...fields } : todo);
    await this.#change((todos) => todos.map(update), signal);
  }

  async remove(id: string, signal: AbortSignal): Promise<void> {
    await this.#change((todos) => todos.filter((todo) => todo.id !== id), signal);
  }

  async #change(change: (todos: Todo[]) => Todo[], signal: AbortSignal): Promise<void> {
    const body = JSON.stringify(change(await this.list(signal)));
    await this.#request({ method: 'PUT', body, signal });
  }

  async #request(options: RequestInit): Promise<Todo[]> {
    const headers = {
      'Content-Type': 'application/json',
      'Demo-Latency': String(LATENCY),
      'Demo-Fail': String(this.#outage),
    };
    const response = await fetch('/api/todos', { ...options, headers });
    if (response.ok) return response.json();
    const problem: { error?: string } = await response.json().catch(() => ({}));
    throw new Error(problem.error ?? `The server answered ${response.status}.`);
  }
}
