import Big from 'big.js';
import BigNumber from 'bignumber.js';
import dayjs from 'dayjs';
import utc from 'dayjs/plugin/utc.js';
import Decimal from 'decimal.js';
import fc from 'fast-check';
import { DateTime, Duration, Interval } from 'luxon';
import moment from 'moment';
import { expect, test } from 'vitest';
import { classify } from '../../../../recorder/values/classify.js';
import { diffValues } from '../../../../recorder/values/diff/diff-values.js';
import { decodeValue } from '../../../../recorder/values/encoding/value-decoder.js';
import { encodeValue } from '../../../../recorder/values/encoding/value-encoder.js';
import { equalValues } from '../../../../recorder/values/equality.js';
import { previewOf, previewText } from '../../../../recorder/values/preview.js';

dayjs.extend(utc);

const NOON = '2024-03-01T12:30:00.000+02:00';
const luxonNoon = DateTime.fromISO(NOON, { setZone: true });
const shown = (value) => previewText(previewOf(value));

test.each([
  [`DateTime ${NOON}`, luxonNoon],
  ['DateTime invalid', DateTime.invalid('no such day')],
  ['Duration {hours: 2, minutes: 5}', Duration.fromObject({ hours: 2, minutes: 5 })],
  [`Interval ${NOON} to ${NOON}`, Interval.after(luxonNoon, 0)],
  [`Dayjs ${NOON}`, dayjs(NOON).utcOffset(120)],
  ['Dayjs 2024-03-01T10:30:00.000Z', dayjs.utc(NOON)],
  ['Dayjs invalid', dayjs('no such day')],
  [`Moment ${NOON}`, moment.parseZone(NOON)],
  ['Moment 2024-03-01T10:30:00.000Z', moment(NOON)],
  ['Moment invalid', moment.invalid()],
  ['Duration {seconds: 5}', moment.duration(5000)],
  ['Decimal -12345678.00009', new Decimal('-12345678.00009')],
  ['Decimal NaN', new Decimal(NaN)],
  ['Big 0.012', new Big('0.012')],
  ['Big 0', new Big(0)],
  ['BigNumber 1.5e+40', new BigNumber('1.5e40')],
  ['BigNumber -Infinity', new BigNumber(-Infinity)],
])('%s reads the same in the page and after encoding', (text, value) => {
  expect(shown(value)).toBe(text);
  expect(shown(decodeValue(encodeValue(value)))).toBe(text);
});

test('the text of a number is exactly that number', () => {
  const numbers = fc.tuple(fc.bigInt(), fc.integer({ min: -110, max: 40 }));
  const check = ([digits, exponent]) => {
    for (const Type of [Decimal, Big, BigNumber]) {
      const number = new Type(`${digits}e${exponent}`);
      expect(number.eq(classify(number).text)).toBe(true);
    }
  };
  fc.assert(fc.property(numbers, check), { seed: 15 });
});

test('a changed date is one change, and a filled cache is none', () => {
  const changes = (before, after) =>
    [...diffValues({ due: before }, { due: after }, (value) => value)]
      .filter(Boolean)
      .map(({ path }) => path);
  expect(changes(luxonNoon, luxonNoon.plus({ days: 1 }))).toEqual([['due']]);
  const [used, fresh] = [luxonNoon.plus(1), luxonNoon.plus(1)];
  expect(used.weekNumber).toBe(9);
  expect(changes(fresh, used)).toEqual([]);
  expect(equalValues(fresh, used)).toBe(true);
});

test('look-alikes, and values with a field removed, are shown by their fields', () => {
  expect(classify({ s: 1, e: 0, c: [1] }).kind).toBe('object');
  const redacted = Object.assign(new Big(12), { c: ['[redacted number]', 2] });
  expect(classify(redacted).kind).toBe('object');
});
