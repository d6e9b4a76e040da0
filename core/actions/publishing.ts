// When components hear of changes. Telling them makes them read a snapshot, so an action's writes
// are told together; but not later than its return, or a controlled input would lose its caret.

const MOST_PROMPT_PUBLISHES = 10;
const pending = /* @__PURE__ */ new Set<() => void>();
let depth = 0;
/** Since the last microtask. */
let requests = 0;
let rendering = false;

function flush(): void {
  for (const publish of pending) {
    pending.delete(publish);
    publish();
  }
}

/** Publishes at the end of the batch. Outside one: in a microtask, or at once if `isPrompt`. */
export function requestPublish(publish: () => void, isPrompt = false): void {
  pending.add(publish);
  if (depth > 0) return;
  requests++;
  if (requests === 1) {
    queueMicrotask(() => {
      requests = 0;
      flush();
    });
  }
  if (isPrompt && !rendering && requests <= MOST_PROMPT_PUBLISHES) flush();
}

export function batch(call: () => void): void {
  depth++;
  try {
    call();
  } finally {
    depth--;
    if (depth === 0) {
      if (rendering) queueMicrotask(flush);
      else flush();
    }
  }
}

/** For code that runs while React renders, when no other component may be told anything. */
export function whileRendering<Result>(call: () => Result): Result {
  rendering = true;
  try {
    return call();
  } finally {
    rendering = false;
  }
}

export function isRendering(): boolean {
  return rendering;
}
