type Construct = (argument: unknown) => unknown;

const NUMBER_ARRAYS = [
  [Int8Array, Uint8Array, Uint8ClampedArray, Int16Array, Uint16Array],
  [Int32Array, Uint32Array, Float32Array, Float64Array],
].flat();

function listOf<Item>(argument: unknown, fits: (item: unknown) => boolean, need: string): Item[] {
  const list = argument ?? [];
  if (!Array.isArray(list) || !list.every(fits)) throw new TypeError(need);
  return list as Item[];
}

const numbersFor = <Item>(name: string, type: 'number' | 'bigint', argument: unknown) =>
  listOf<Item>(argument, (item) => typeof item === type, `${name} needs an array of ${type}s`);

function makeDate(argument: unknown): Date {
  if (argument === undefined) return new Date();
  if (typeof argument === 'number') return new Date(argument);
  if (typeof argument === 'string' && !Number.isNaN(Date.parse(argument)))
    return new Date(argument);
  throw new TypeError('Date needs a time such as "2030-01-31T12:00:00Z"');
}

function makeUrl(argument: unknown): URL {
  if (typeof argument === 'string' && URL.canParse(argument)) return new URL(argument);
  throw new TypeError('URL needs a whole address such as "https://example.com/"');
}

function makeMap(argument: unknown): Map<unknown, unknown> {
  const isPair = (item: unknown) => Array.isArray(item) && item.length === 2;
  const need = 'Map needs an array of [key, value] pairs';
  return new Map(listOf<[unknown, unknown]>(argument, isPair, need));
}

/** All that typed text can make with `new`. Each checks its argument, and takes data only. */
export const CONSTRUCTORS: ReadonlyMap<string, Construct> = new Map<string, Construct>([
  ['Date', makeDate],
  ['URL', makeUrl],
  ['Map', makeMap],
  ['Set', (argument) => new Set(listOf(argument, () => true, 'Set needs an array'))],
  ...NUMBER_ARRAYS.map((Type): [string, Construct] => [
    Type.name,
    (argument) => new Type(numbersFor<number>(Type.name, 'number', argument)),
  ]),
  ...[BigInt64Array, BigUint64Array].map((Type): [string, Construct] => [
    Type.name,
    (argument) => new Type(numbersFor<bigint>(Type.name, 'bigint', argument)),
  ]),
]);
