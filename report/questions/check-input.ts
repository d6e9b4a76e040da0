import { clipped } from '../output/summary.js';
import { questionOf, type Input, type QuestionName } from './question-table.js';

/** A question that cannot be answered as it was asked. Its message says what to ask instead. */
export class WrongQuestion extends Error {
  /** Real paths that are like the one that was given. */
  nearest: readonly string[] | undefined;
}

/** A number may come as text, as it does from a command line, and an id as `#12`. */
export function checkInput(name: QuestionName, input: unknown = {}): Input {
  const { parameters, required = [] } = questionOf(name);
  const takes = `${name} takes ${Object.keys(parameters).join(', ') || 'no input'}.`;
  if (typeof input !== 'object' || Array.isArray(input))
    throw new WrongQuestion(`The input must be an object. ${takes}`);
  const checked: Record<string, string | number> = {};
  for (const [key, value] of Object.entries(input ?? {}) as [string, unknown][]) {
    if (value === undefined || value === null) continue;
    if (!Object.hasOwn(parameters, key))
      throw new WrongQuestion(`There is no parameter "${clipped(key, 40)}". ${takes}`);
    const given =
      typeof value === 'string' || typeof value === 'number' ? String(value) : undefined;
    if (parameters[key]?.type === 'string') {
      if (given === undefined) throw new WrongQuestion(`${key} must be text.`);
      checked[key] = given;
    } else if (given && /^#?\d{1,15}$/.test(given)) checked[key] = Number(given.replace('#', ''));
    else throw new WrongQuestion(`${key} must be a whole number, such as 12.`);
  }
  const missing = required.find((key) => !(key in checked));
  if (missing) throw new WrongQuestion(`${name} needs the parameter ${missing}.`);
  return checked;
}
