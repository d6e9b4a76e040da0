/** A long computation that yields wherever it can be interrupted. */
export type Work<Result> = Generator<undefined, Result, void>;

const SLICE_MS = 12;

/** Unlike a timer, a message is not slowed down in a background tab, or faked by a test runner. */
export function inNextTask(call: () => void): void {
  const { port1, port2 } = new MessageChannel();
  port1.addEventListener('message', () => {
    port1.close();
    call();
  });
  port1.start();
  port2.postMessage(null);
}

/** Runs `work` to its end, and lets the page handle input and paint between slices. */
export async function runInSlices<Result>(work: Work<Result>): Promise<Result> {
  for (let sliceEnd = performance.now() + SLICE_MS; ;) {
    const step = work.next();
    if (step.done) return step.value;
    if (performance.now() < sliceEnd) continue;
    await new Promise<void>(inNextTask);
    sliceEnd = performance.now() + SLICE_MS;
  }
}

export function runAtOnce<Result>(work: Work<Result>): Result {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}

/** Visits a list, which may grow meanwhile, and yields now and then. */
export function* forEachOf<Item>(
  items: Iterable<Item>,
  visit: (item: Item, index: number) => void,
): Work<void> {
  let index = 0;
  for (const item of items) {
    visit(item, index++);
    if (index % 256 === 0) yield;
  }
}
