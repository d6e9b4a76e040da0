/**
 * Collects garbage, and says whether a WeakRef's target has gone. Poll it for what must be freed:
 * while V8 compiles a function in the background, that job holds all that the function closes over.
 */
export async function isCollected(reference) {
  // A WeakRef holds its target until the end of the task in which it was made or read.
  await new Promise((resolve) => setTimeout(resolve));
  globalThis.gc();
  return reference.deref() === undefined;
}
