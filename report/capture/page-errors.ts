import { listenOnWindow } from '../../recorder/lasting-listener.js';
import type { PageError } from '../format/report.js';
import { consoleText, shorten } from './console-text.js';

const MAX_ERRORS = 100;

type Call = (...args: never[]) => unknown;

/**
 * Puts `around` in front of a method until `signal` aborts. If other code has wrapped the method
 * in turn by then, the wrapper has to stay, and only passes calls on.
 */
function wrap<Key extends string>(
  owner: Record<Key, Call>,
  key: Key,
  signal: AbortSignal,
  around: (call: () => unknown, args: unknown[], self: unknown) => unknown,
): void {
  const original = owner[key];
  if (typeof original !== 'function') return;
  const wrapper = new Proxy(original, {
    apply(target, self, args) {
      const call = (): unknown => Reflect.apply(target, self, args);
      return signal.aborted ? call() : around(call, args, self);
    },
  });
  // Reflect.set gives false where a page has frozen the owner, where an assignment would throw.
  Reflect.set(owner, key, wrapper);
  signal.addEventListener('abort', () => {
    if (owner[key] === wrapper) Reflect.set(owner, key, original);
  });
}

function requestText(method: unknown, address: unknown): string {
  const url = typeof address === 'string' || address instanceof URL ? String(address) : '';
  return `${typeof method === 'string' ? method.toUpperCase() : 'GET'} ${url}`;
}

function fetchText([input, options]: unknown[]): string {
  const method: unknown = Object.getOwnPropertyDescriptor(Object(options), 'method')?.value;
  return input instanceof Request
    ? requestText(method ?? input.method, input.url)
    : requestText(method, input);
}

/** The page's latest console errors, uncaught errors and failed requests, kept up to date. */
export function watchPageErrors(signal: AbortSignal): readonly PageError[] {
  const errors: PageError[] = [];

  function note(kind: PageError['kind'], values: () => unknown[]): void {
    try {
      const parts = values();
      const error: PageError = { kind, at: Date.now(), message: consoleText(parts) };
      const stack = kind !== 'request' && parts.find((part) => part instanceof Error)?.stack;
      if (typeof stack === 'string') error.stack = shorten(stack);
      if (errors.push(error) > MAX_ERRORS) errors.shift();
    } catch {
      // A value that cannot be read must not break the call that is being watched.
    }
  }

  wrap(console, 'error', signal, (call, args) => {
    note('console', () => args);
    return call();
  });

  // The app gets the derived promise, so a rejection that it ignores still counts as unhandled.
  wrap(globalThis, 'fetch', signal, (call, args) => {
    const result = call();
    if (!(result instanceof Promise)) return result;
    return result.then(
      (response: Response | undefined) => {
        const status = response?.status ?? 0;
        if (status >= 400) note('request', () => [`${fetchText(args)} answered ${status}`]);
        return response;
      },
      (error: unknown) => {
        const aborted = error instanceof DOMException && error.name === 'AbortError';
        if (!aborted) note('request', () => [`${fetchText(args)} failed:`, error]);
        throw error;
      },
    );
  });

  const opened = new WeakMap<XMLHttpRequest, string>();
  function onRequestEnd(this: XMLHttpRequest, { type }: Event): void {
    if (type === 'load' && this.status < 400) return;
    const outcome = type === 'load' ? `answered ${this.status}` : `failed: ${type}`;
    note('request', () => [`${opened.get(this)} ${outcome}`]);
  }
  wrap(XMLHttpRequest.prototype, 'open', signal, (call, [method, address], request) => {
    if (request instanceof XMLHttpRequest) {
      opened.set(request, requestText(method, address));
      for (const type of ['load', 'error', 'timeout']) request.addEventListener(type, onRequestEnd);
    }
    return call();
  });

  // An image or script that fails to load reports to its element, so listen on the way down.
  listenOnWindow(
    'error',
    (event) => {
      const { src, href } = event.target as { src?: unknown; href?: unknown };
      if (event.target === window) note('uncaught', () => [event.error ?? event.message]);
      else note('request', () => [`${requestText('GET', src ?? href)} failed to load`]);
    },
    signal,
  );
  listenOnWindow('unhandledrejection', (event) => note('uncaught', () => [event.reason]), signal);
  return errors;
}
