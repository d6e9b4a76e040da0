import * as v from 'valibot';
import { MAX_TITLE_LENGTH, type TodoData } from './contract.js';
import { parse, type Routes } from './route.js';

const HOUR = 3_600_000;

const time = v.pipe(v.string(), v.isoTimestamp());
const todoList = v.pipe(
  v.array(
    v.object({
      id: v.pipe(v.string(), v.nonEmpty()),
      title: v.pipe(
        v.string(),
        v.trim(),
        v.nonEmpty('A todo needs a title.'),
        v.maxLength(MAX_TITLE_LENGTH, `A title has at most ${MAX_TITLE_LENGTH} characters.`),
      ),
      createdAt: time,
      completedAt: v.nullable(time),
    }),
  ),
  v.check(
    (todos) => new Set(todos.map((todo) => todo.id)).size === todos.length,
    'Two todos have the same id.',
  ),
);

export function starterTodos(): TodoData[] {
  const ago = (hours: number) => new Date(Date.now() - hours * HOUR).toISOString();
  return [
    { id: 'starter-1', title: 'Plan the week', createdAt: ago(50), completedAt: ago(26) },
    { id: 'starter-2', title: 'Water the plants', createdAt: ago(27), completedAt: null },
    { id: 'starter-3', title: 'Book the train', createdAt: ago(3), completedAt: null },
  ];
}

export const todoRoutes: Routes = {
  '/api/todos': {
    GET: ({ session }) => session.todos,
    PUT: ({ session, body }) => (session.todos = parse(todoList, body)),
  },
};
