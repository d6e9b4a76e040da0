export const input = JSON.parse(process.argv[2]);

export const settle = () => new Promise((resolve) => setImmediate(resolve));

/** Milliseconds for `work`, with what it leaves to microtasks and to the next task. */
export async function time(work) {
  const start = performance.now();
  await work();
  await settle();
  return performance.now() - start;
}

export async function heapMegabytes() {
  for (let round = 0; round < 3; round++) {
    await settle();
    globalThis.gc();
  }
  return process.memoryUsage().heapUsed / 1e6;
}

export function answer(result) {
  console.log(JSON.stringify(result));
}
