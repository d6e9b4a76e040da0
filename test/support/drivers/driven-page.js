// Playwright drives only its own builds of Firefox and WebKit. This drives the real ones, by WebDriver.

import assert from 'node:assert/strict';
import { until } from './until.js';

const KEYS = { ArrowUp: '\uE013', Backspace: '\uE003' };

/** The source of a WebDriver script that calls `code` with the script's arguments. */
export const scriptOf = (code) => `return (${String(code)})(...arguments);`;

/** Runs in the page. Gives the visible matches, in the document and in the overlay. */
function findAll(selector, text) {
  return [document, document.querySelector('dataflow-inspector')?.shadowRoot]
    .flatMap((root) => [...(root?.querySelectorAll(selector) ?? [])])
    .filter((element) => element.checkVisibility() && element.textContent.includes(text));
}

/** What a test reads of a document. `execute(script, args)` runs a WebDriver script in it. */
export function readerOf(execute) {
  const reader = {
    evaluate: (code, ...args) => execute(scriptOf(code), args),
    /** Calls `code` in the page with the elements that match and hold `text`. */
    withAll: (selector, text, code) =>
      execute(`return (${String(code)})((${String(findAll)})(...arguments));`, [selector, text]),
    texts: (selector) => reader.withAll(selector, '', (all) => all.map((one) => one.textContent)),
    /** Waits until the elements' texts match the patterns, one for one. */
    shows: (selector, ...patterns) =>
      until(async () => {
        const texts = await reader.texts(selector);
        const matches = patterns.every((pattern, index) => pattern.test(texts[index] ?? ''));
        const problem = `${selector} shows ${JSON.stringify(texts)}, not ${patterns.join(', ')}`;
        assert.ok(matches && texts.length === patterns.length, problem);
      }),
  };
  return reader;
}

/** Runs in the page. Gives the middle of the first element, once a click there would reach it. */
function middleOf([element]) {
  if (!element || element.disabled) return null;
  element.scrollIntoView({ block: 'nearest' });
  const { left, top, width, height } = element.getBoundingClientRect();
  const [x, y] = [Math.round(left + Math.min(width / 2, 80)), Math.round(top + height / 2)];
  return element.contains(element.getRootNode().elementFromPoint(x, y)) ? { x, y } : null;
}

/** A page that takes real clicks and keys, made from three commands of WebDriver. */
export function drivenPage({ navigate, execute, perform }) {
  const reader = readerOf(execute);
  const pressAll = (values) => {
    const actions = values.flatMap((value) =>
      ['keyDown', 'keyUp'].map((type) => ({ type, value })),
    );
    return perform([{ type: 'key', id: 'keyboard', actions }]);
  };
  return {
    ...reader,
    goto: navigate,
    press: (name) => pressAll([KEYS[name]]),
    type: (text) => pressAll(text.split('')),
    async click(selector, text = '') {
      const point = await until(async () => {
        const found = await reader.withAll(selector, text, middleOf);
        return found ?? assert.fail(`No ${selector} with "${text}" can be clicked.`);
      });
      const actions = [
        { type: 'pointerMove', ...point },
        { type: 'pointerDown', button: 0 },
        { type: 'pointerUp', button: 0 },
      ];
      await perform([
        { type: 'pointer', id: 'mouse', parameters: { pointerType: 'mouse' }, actions },
      ]);
    },
  };
}
