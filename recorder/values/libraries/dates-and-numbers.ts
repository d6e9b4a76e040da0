// The dates and numbers of common libraries, as text. It is worked out from their fields and not by
// their methods, so that a panel or a report, which has only the fields, shows the same as the page.
// See docs/private-names.md.

import { isFields, type Fields } from '../fields.js';

export interface LibraryValue {
  /** The library's name for it, since a build shortens the names of classes. */
  readonly name: string;
  readonly text: string;
}

const MINUTE = 60_000;
const INVALID = 'invalid';
/** A longer run of zeros is written as an exponent. */
const MOST_ZEROS = 21;

/** Calls no getter. */
const field = (owner: unknown, key: string): unknown =>
  Object.getOwnPropertyDescriptor(Object(owner), key)?.value;

/** Throws for anything else, such as the mark that redaction has left in a number's place. */
function numberIn(owner: unknown, key: string): number {
  const value = field(owner, key);
  if (typeof value !== 'number') throw new TypeError(`${key} is not a number.`);
  return value;
}

const timeIn = (owner: unknown, key: string) => Date.prototype.getTime.call(field(owner, key));

/** `clock` is the time that the wall clock shows, counted as if it were UTC. */
function timeText(clock: number, offsetMinutes: number): string {
  if (Number.isNaN(clock)) return INVALID;
  const text = new Date(clock).toISOString();
  const offset = Math.round(offsetMinutes);
  if (offset === 0) return text;
  const hoursAndMinutes = new Date(Math.abs(offset) * MINUTE).toISOString().slice(11, 16);
  return `${text.slice(0, -1)}${offset < 0 ? '-' : '+'}${hoursAndMinutes}`;
}

function luxonTime(value: unknown): string {
  if (field(value, 'invalid')) return INVALID;
  const offset = numberIn(value, 'o');
  return timeText(numberIn(value, 'ts') + offset * MINUTE, offset);
}

function dayjsTime(value: object): string {
  const instant = timeIn(value, '$d');
  const clock = new Date(0);
  const part = (key: string) => numberIn(value, key);
  clock.setUTCFullYear(part('$y'), part('$M'), part('$D'));
  clock.setUTCHours(part('$H'), part('$m'), part('$s'), part('$ms'));
  const given = field(value, '$offset');
  return timeText(+clock, typeof given === 'number' ? given : (+clock - instant) / MINUTE);
}

function momentTime(value: object): string {
  if (field(value, '_isValid') === false) return INVALID;
  const offset = field(value, '_isUTC') ? Number(field(value, '_offset') ?? 0) : 0;
  return timeText(timeIn(value, '_d'), offset);
}

function durationText(units: unknown): string {
  const parts = Object.keys(units as Fields)
    .filter((unit) => numberIn(units, unit) !== 0)
    .map((unit) => `${unit}: ${numberIn(units, unit)}`);
  return parts.length > 0 ? `{${parts.join(', ')}}` : '0';
}

/** A sign, groups of `width` digits, and the power of ten of the first digit. */
function decimalText(value: object, key: string, width: number): string {
  const groups = field(value, key);
  const sign = field(value, 's');
  if (groups === null) return sign === 1 ? 'Infinity' : sign === -1 ? '-Infinity' : 'NaN';
  const digits =
    Array.from(groups as unknown[], (_, index) =>
      String(numberIn(groups, String(index))).padStart(index === 0 ? 0 : width, '0'),
    )
      .join('')
      .replace(/(?<!0)0+$/, '') || '0';
  const exponent = numberIn(value, 'e');
  const minus = numberIn(value, 's') < 0 ? '-' : '';
  const pointAfter = (count: number) =>
    digits.length > count ? `${digits.slice(0, count)}.${digits.slice(count)}` : digits;
  if (exponent < -MOST_ZEROS || exponent - digits.length >= MOST_ZEROS)
    return `${minus}${pointAfter(1)}e${exponent > 0 ? '+' : ''}${exponent}`;
  if (exponent < 0) return `${minus}0.${'0'.repeat(-exponent - 1)}${digits}`;
  return minus + pointAfter(exponent + 1).padEnd(exponent + 1, '0');
}

/** These libraries give their numbers no mark, so they are known by having just these fields. */
function isDecimal(value: object, key: string): boolean {
  const groups = field(value, key);
  if (groups !== null && !Array.isArray(groups)) return false;
  const keys = Object.keys(value).filter((own) => own !== 'constructor' && own !== '_isBigNumber');
  return keys.sort().join() === `${key},e,s`;
}

/** Big.js keeps one digit in each group, and gives each number its own `constructor`. */
const isBig = (value: object) => isDecimal(value, 'c') && Object.hasOwn(value, 'constructor');

const marked = (mark: string) => (value: object) => field(value, mark) === true;

const LIBRARIES: [name: string, fits: (value: object) => boolean, (value: object) => string][] = [
  ['DateTime', marked('isLuxonDateTime'), luxonTime],
  [
    'Interval',
    marked('isLuxonInterval'),
    (value) =>
      field(value, 'invalid')
        ? INVALID
        : `${luxonTime(field(value, 's'))} to ${luxonTime(field(value, 'e'))}`,
  ],
  [
    'Duration',
    marked('isLuxonDuration'),
    (value) => (field(value, 'invalid') ? INVALID : durationText(field(value, 'values'))),
  ],
  ['Dayjs', (value) => Object.hasOwn(value, '$d') && Object.hasOwn(value, '$y'), dayjsTime],
  ['Moment', marked('_isAMomentObject'), momentTime],
  [
    'Duration',
    (value) => Object.hasOwn(value, '_milliseconds') && Object.hasOwn(value, '_months'),
    (value) => (field(value, '_isValid') === false ? INVALID : durationText(field(value, '_data'))),
  ],
  ['Decimal', (value) => isDecimal(value, 'd'), (value) => decimalText(value, 'd', 7)],
  ['Big', isBig, (value) => decimalText(value, 'c', 1)],
  ['BigNumber', (value) => isDecimal(value, 'c'), (value) => decimalText(value, 'c', 14)],
];

/** Undefined for an object of no known library, or with unexpected fields. */
export function libraryValueOf(instance: object): LibraryValue | undefined {
  try {
    // A Big has no class name, and so is a plain object in a panel or a report.
    if (isFields(instance) && !Object.hasOwn(instance, 'constructor')) return undefined;
    const [name, , write] = LIBRARIES.find(([, fits]) => fits(instance)) ?? [];
    return name && write ? { name, text: write(instance) } : undefined;
  } catch {
    return undefined;
  }
}
