// When components hear of changes. Telling them makes them read a snapshot, so an action's writes
// are told together; but not later than its return, or a controlled input would lose its caret.

const MOST_PROMPT_PUBLISHES = 10;
const pending = new Set<() => void>();
let depth = 0;
let promptPublishes = 0;
let scheduled = false;
let rendering = false;

function flush(): void {
  for (const publish of pending) {
    pending.delete(publish);
    publish();
  }
}

function flushLater(): void {
  if (scheduled) return;
  scheduled = true;
  queueMicrotask(() => {
    scheduled = false;
    promptPublishes = 0;
    flush();
  });
}

/** Publishes at the end of the batch. Outside one: in a microtask, or at once if `prompt`. */
export function requestPublish(publish: () => void, prompt: boolean): void {
  pending.add(publish);
  if (depth) return;
  flushLater();
  if (prompt && promptPublishes++ < MOST_PROMPT_PUBLISHES) flush();
}

export function batch(call: () => void): void {
  depth++;
  try {
    call();
  } finally {
    if (!--depth) flush();
  }
}

/** For code that runs while React renders, when no other component may be told anything. */
export function whileRendering<Result>(call: () => Result): Result {
  const outer = rendering;
  rendering = true;
  depth++;
  try {
    return call();
  } finally {
    rendering = outer;
    depth--;
    if (pending.size) flushLater();
  }
}

export function isRendering(): boolean {
  return rendering;
}
