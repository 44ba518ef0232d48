import type { Decimal } from '../../runtime/decimal.js';
import { addDecimals, decimalOfNumber, multiplyDecimals, subtractDecimals } from '../../runtime/decimal-arithmetic.js';
import { Boxed, type Call, type Type, type Value } from '../../runtime/declarations.js';
import { defineType } from '../../runtime/define.js';
import { fromInteger, integerRanges, toNumber } from '../../runtime/numbers.js';
import { type CsArray, Native } from '../../runtime/objects.js';
import { equals, iterate } from '../../runtime/protocols.js';
import { badArgument, outOfRange } from '../../runtime/standard-exceptions.js';
import { types } from '../../runtime/types.js';
import { CsGuid } from '../system/guid.js';
import { CsRandom } from '../system/random.js';
import { type Data, type DataRows, type DataSet, rowsOver, shared, times } from './data-set.js';

type Whole = number | bigint;

const digits = '0123456789';
const capitals = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ';
const smallLetters = capitals.toLowerCase();

export function between(data: Data, min: number, max: number): number {
  if (min > max) throw outOfRange('min', `The minimum, ${min}, is greater than the maximum, ${max}.`);
  return data.number.int({ min, max });
}

/** Any value of an integer type, or one within the bounds that are given. */
export function wholeOf(data: Data, type: Type, min?: Whole | null, max?: Whole | null): Value {
  const range = integerRanges.get(type);
  const [low, high] = [BigInt(min ?? range?.min ?? 0), BigInt(max ?? range?.max ?? 0)];
  if (low > high) throw outOfRange('min', `The minimum, ${low}, is greater than the maximum, ${high}.`);
  const bits = BigInt(`0x${charsOf(data, `${digits}abcdef`, 24)}`);
  return fromInteger(low + (bits % (high - low + 1n)), type);
}

export function realBetween(data: Data, min: number, max: number): number {
  return min + data.number.float() * (max - min);
}

export function decimalBetween(data: Data, min: Decimal, max: Decimal): Decimal {
  return addDecimals(min, multiplyDecimals(decimalOfNumber(data.number.float()), subtractDecimals(max, min)));
}

export function charsOf(data: Data, alphabet: string, length: number): string {
  return times(length, () => alphabet.charAt(between(data, 0, alphabet.length - 1))).join('');
}

function guidOf(data: Data): CsGuid {
  return new CsGuid(data.string.uuid().replaceAll('-', ''));
}

export function pick(data: Data, items: readonly Value[]): Value {
  if (items.length === 0) throw badArgument('There is nothing to pick from.', 'items');
  return data.helpers.arrayElement(items);
}

export function pickSome(data: Data, items: readonly Value[], count: number | null): Value[] {
  if (count !== null && (count < 0 || count > items.length)) {
    throw outOfRange('count', `Cannot pick ${count} of ${items.length} items.`);
  }
  return data.helpers.shuffle(items).slice(0, count ?? between(data, 0, Math.max(items.length - 1, 0)));
}

export function enumValuesOf(type: Type, excluded: readonly Value[] = []): Value[] {
  if (type.kind !== 'enum') throw badArgument(`'${type}' is not an enum.`, 'T');
  const all = [...type.enumValues.values()].map((value) => new Boxed(type, value));
  return all.filter((value) => !excluded.some((other) => equals(value, other)));
}

/** `#` becomes a digit, `?` a capital and `*` either. */
export function fillPattern(data: Data, format: string): string {
  const alphabets: Record<string, string> = { '#': digits, '?': capitals, '*': digits + capitals };
  return format.replace(/[#?*]/g, (symbol) => charsOf(data, alphabets[symbol] ?? symbol, 1));
}

export function fillDigits(data: Data, format: string, symbol = '#'): string {
  return format.replaceAll(symbol, () => charsOf(data, digits, 1));
}

function withParity(data: Data, min: number, max: number, parity: number): number {
  return 2 * between(data, Math.ceil((min - parity) / 2), Math.floor((max - parity) / 2)) + parity;
}

function charBetween(data: Data, min: string | null, max: string | null): string {
  return String.fromCharCode(between(data, min?.charCodeAt(0) ?? 0, max?.charCodeAt(0) ?? 0xffff));
}

function weighted(data: Data, { items }: CsArray, weights: CsArray): Value {
  const options = items.map((value, index) => ({ value, weight: toNumber(weights.items[index] ?? 0) }));
  return data.helpers.weightedArrayElement(options.filter(({ weight }) => weight > 0));
}

function integerRows(): DataRows {
  const names = {
    Byte: 'byte',
    SByte: 'sbyte',
    Short: 'short',
    UShort: 'ushort',
    Int: 'int',
    UInt: 'uint',
    Long: 'long',
    ULong: 'ulong',
  } as const;
  return Object.fromEntries(
    Object.entries(names).map(([name, type]) => [
      `${type} ${name}(${type}? min = null, ${type}? max = null)`,
      (data: Data, min: Whole | null, max: Whole | null) => wholeOf(data, types[type], min, max),
    ]),
  );
}

const rows = (): DataRows => ({
  ...integerRows(),
  'int Number(int max)': (data, max: number) => between(data, 0, max),
  'int Number(int min = 0, int max = 1)': between,
  'int Even(int min = 0, int max = 1)': (data, min: number, max: number) => withParity(data, min, max, 0),
  'int Odd(int min = 0, int max = 1)': (data, min: number, max: number) => withParity(data, min, max, 1),
  'int[] Digits(int count, int minDigit = 0, int maxDigit = 9)': (data, count: number, min: number, max: number) =>
    times(count, () => between(data, min, max)),
  'double Double(double min = 0, double max = 1)': realBetween,
  'float Float(float min = 0, float max = 1)': realBetween,
  'decimal Decimal(decimal min = 0, decimal max = 1)': decimalBetween,
  'bool Bool(float weight = 0.5)': (data, weight: number) => data.number.float() < weight,
  'byte[] Bytes(int count)': (data, count: number) => times(count, () => between(data, 0, 255)),
  'char Char(char? min = null, char? max = null)': charBetween,
  'char[] Chars(char? min = null, char? max = null, int count = 5)': (data, min: string, max: string, count: number) =>
    times(count, () => charBetween(data, min, max)),
  'string String(int? length = null, char? minChar = null, char? maxChar = null)': (
    data,
    length: number | null,
    min: string,
    max: string,
  ) => times(length ?? between(data, 40, 80), () => charBetween(data, min, max)).join(''),
  'string String(int minLength, int maxLength, char? minChar = null, char? maxChar = null)': (
    data,
    shortest: number,
    longest: number,
    min: string,
    max: string,
  ) => times(between(data, shortest, longest), () => charBetween(data, min, max)).join(''),
  [`string String2(int length, string chars = "${smallLetters}")`]: (data, length: number, chars: string) =>
    charsOf(data, chars, length),
  [`string String2(int minLength, int maxLength, string chars = "${smallLetters}")`]: (
    data,
    min: number,
    max: number,
    chars: string,
  ) => charsOf(data, chars, between(data, min, max)),
  'string AlphaNumeric(int length)': (data, length: number) => charsOf(data, digits + smallLetters, length),
  'string Hash(int length = 40, bool upperCase = false)': (data, length: number, upper: boolean) =>
    charsOf(data, digits + (upper ? 'ABCDEF' : 'abcdef'), length),
  'string Hexadecimal(int length = 1, string prefix = "0x")': (data, length: number, prefix: string) =>
    prefix + charsOf(data, `${digits}abcdef`, length),
  'string Replace(string format)': fillPattern,
  "string ReplaceNumbers(string format, char symbol = '#')": fillDigits,
  'string ClampString(string str, int? min = null, int? max = null)': (
    data,
    text: string,
    min: number | null,
    max: number | null,
  ) => {
    const cut = text.slice(0, max ?? text.length).trim();
    return cut + charsOf(data, smallLetters, Math.max((min ?? 0) - cut.length, 0));
  },
  'string Word()': (data) => data.word.sample(),
  'string Words(int? count = null)': (data, count: number | null) => data.word.words(count ?? between(data, 1, 3)),
  'string[] WordsArray(int count)': (data, count: number) => times(count, () => data.word.sample()),
  'string[] WordsArray(int min, int max)': (data, min: number, max: number) =>
    times(between(data, min, max), () => data.word.sample()),
  'Guid Guid()': guidOf,
  'Guid Uuid()': guidOf,
  'string RandomLocale()': (data) => data.location.language().alpha2,
  'T ArrayElement<T>(T[] array)': (data, array: CsArray) => pick(data, array.items),
  'T[] ArrayElements<T>(T[] array, int? count = null)': (data, array: CsArray, count: number | null) =>
    pickSome(data, array.items, count),
  'T ListItem<T>(IList<T> list)': (data, list: Value) => pick(data, [...iterate(list)]),
  'List<T> ListItems<T>(IList<T> items, int? count = null)': (data, list: Value, count: number | null) =>
    pickSome(data, [...iterate(list)], count),
  'T CollectionItem<T>(ICollection<T> collection)': (data, items: Value) => pick(data, [...iterate(items)]),
  'IEnumerable<T> Shuffle<T>(IEnumerable<T> source)': (data, items: Value) => data.helpers.shuffle([...iterate(items)]),
  'T WeightedRandom<T>(T[] items, float[] weights)': weighted,
  'T Enum<T>(params T[] exclude)'(this: Call, data: Data, excluded: Value[]) {
    return pick(data, enumValuesOf(this.resultType, excluded));
  },
  'T[] EnumValues<T>(int? count = null, params T[] exclude)'(
    this: Call,
    data: Data,
    count: number | null,
    excluded: Value[],
  ) {
    return pickSome(data, enumValuesOf(this.resultType.arg(), excluded), count);
  },
});

export const randomizerType: Type = defineType('class Bogus.Randomizer', {
  members: () => ({
    'new()': (type: Type) => new Native(type, {}),
    'new(int localSeed)': (type: Type, seed: number) => new Native(type, { random: new CsRandom(seed) }),
    'static Random Seed': {
      get: () => shared.random,
      set: (random: CsRandom) => {
        shared.random = random;
      },
    },
    ...rowsOver(rows(), (self: DataSet) => self.state),
  }),
});
