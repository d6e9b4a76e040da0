export const SIZES = [1000, 10_000, 100_000];
export const SHAPES = ['list', 'keyed'];

/** About 100 bytes as JSON, so 10,000 are 1 MB. */
export function makeTodo(id) {
  return {
    id,
    title: `Todo ${id}: water the plants on the balcony today`,
    done: false,
    priority: id % 3,
  };
}

/** As a server would send them: fresh from `JSON.parse`. */
export function makeTodos(shape, size) {
  const todos = Array.from({ length: size }, (_, id) => makeTodo(id));
  const keyed = () => Object.fromEntries(todos.map((todo) => [`id${todo.id}`, todo]));
  return JSON.parse(JSON.stringify(shape === 'list' ? todos : keyed()));
}

/** The item that step `step` works on. A prime stride spreads them evenly. */
export const targetOf = (step, size) => (step * 7919) % size;

export const keyOf = (shape, id) => (shape === 'list' ? id : `id${id}`);

/** Differs for states that differ, to check that all sides have done the same work. */
export function checksum(todos) {
  let sum = 0;
  for (const { id, done } of Object.values(todos))
    sum = (Math.imul(sum, 31) + id * 2 + Number(done)) | 0;
  return sum;
}
