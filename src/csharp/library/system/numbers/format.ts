// `ToString(format)` of every numeric type.
import { Decimal } from '../../../runtime/decimal.js';
import type { Value } from '../../../runtime/declarations.js';
import { integerRanges, toBigInt, toNumber } from '../../../runtime/numbers.js';
import { checkSize } from '../../../runtime/run.js';
import { badFormat } from '../../../runtime/standard-exceptions.js';
import { types } from '../../../runtime/types.js';
import { typeOf } from '../../../runtime/values.js';
import type { NumberSymbols } from '../cultures/from-intl.js';
import { invariantNumbers, numbersOf } from '../cultures/symbols.js';
import { formatCustom } from './custom-format.js';
import {
  type Digits,
  digitsOfUnits,
  endsGroup,
  exactDigits,
  exponentText,
  fractionPart,
  rounded,
  shortestDigits,
  wholePart,
} from './digits.js';

interface Subject {
  digits: Digits;
  isNegative: boolean;
  isReal: boolean;
}

function invalidSpecifier(): never {
  throw badFormat('Format specifier was invalid.');
}

function roundedTo({ digits, isReal }: Subject, count: number): Digits {
  return rounded(digits, count, isReal ? 'even' : 'up');
}

function plain(digits: Digits, places: number, point: string, group = '', groupSize = 3): string {
  const whole = wholePart(digits) || '0';
  const fraction = fractionPart(digits).padEnd(places, '0');
  const grouped = group
    ? whole.replace(/\d/g, (digit, at) => (endsGroup(whole.length - at - 1, groupSize) ? digit + group : digit))
    : whole;
  return grouped + (fraction && point + fraction);
}

function scientific(
  { text, point }: Digits,
  places: number,
  letter: string,
  width: number,
  symbols: NumberSymbols,
): string {
  return (
    plain({ text, point: 1 }, places, symbols.point) + letter + exponentText(text ? point - 1 : 0, width, symbols.minus)
  );
}

function general(digits: Digits, precision: number, letter: string, symbols: NumberSymbols): string {
  return digits.point > precision || digits.point < -3
    ? scientific(digits, 0, letter, 2, symbols)
    : plain(digits, 0, symbols.point);
}

function formatStandard(
  subject: Subject,
  letter: string,
  precision: number | undefined,
  symbols: NumberSymbols,
): string {
  const { text, point } = subject.digits;
  const kind = letter.toUpperCase();
  const exponentLetter = letter === kind ? 'E' : 'e';
  const sign = (digits: Digits): string => (subject.isNegative && (digits.text || subject.isReal) ? symbols.minus : '');
  if (kind === 'E') {
    const digits = roundedTo(subject, (precision ?? 6) + 1);
    return sign(digits) + scientific(digits, precision ?? 6, letter, 3, symbols);
  }
  if (kind === 'G' || kind === 'R') {
    const digits = roundedTo(subject, precision || text.length);
    return sign(digits) + general(digits, precision || Math.max(point, 1), exponentLetter, symbols);
  }
  if (!'FNPC'.includes(kind)) invalidSpecifier();
  const scaled = kind === 'P' && text ? point + 2 : point;
  const places = precision ?? (kind === 'C' ? symbols.currencyDecimals : symbols.decimals);
  const digits = roundedTo({ ...subject, digits: { text, point: scaled } }, scaled + places);
  if (kind === 'F') return sign(digits) + plain(digits, places, symbols.point);
  const [mark, group] = kind === 'C' ? [symbols.currencyPoint, symbols.currencyGroup] : [symbols.point, symbols.group];
  const amount = plain(digits, places, mark, group, symbols.groupSize);
  if (kind === 'N') return sign(digits) + amount;
  const [positive, negative] =
    kind === 'C' ? [symbols.money, symbols.negativeMoney] : [symbols.percent, symbols.negativePercent];
  const pieces: Record<string, string> = { n: amount, '-': symbols.minus, $: symbols.currency };
  return (sign(digits) ? negative : positive).replace(/[n$-]/g, (piece) => pieces[piece] ?? piece);
}

function formatReal(value: number, isFloat: boolean, format: string, symbols: NumberSymbols): string {
  if (Number.isNaN(value)) return symbols.nan;
  if (!Number.isFinite(value)) return (value < 0 ? symbols.minus : '') + symbols.infinity;
  const isNegative = value < 0 || Object.is(value, -0);
  if (/^(?:g0*|r\d*)?$/i.test(format)) {
    const digits = shortestDigits(value, isFloat);
    return (
      (isNegative ? symbols.minus : '') +
      general(digits, Math.max(digits.text.length, isFloat ? 9 : 17), /^[gr]/.test(format) ? 'e' : 'E', symbols)
    );
  }
  const subject = { digits: exactDigits(value), isNegative, isReal: true };
  const standard = standardFormat(format);
  if (standard) return formatStandard(subject, ...standard, symbols);
  return formatCustom(roundedTo(subject, isFloat ? 7 : 15), isNegative, format, true, symbols);
}

function standardFormat(format: string): [letter: string, precision: number | undefined] | undefined {
  if (!/^[a-z]\d*$/i.test(format)) return undefined;
  const precision = format.length > 1 ? Number(format.slice(1)) : undefined;
  checkSize(precision ?? 0);
  return [format.charAt(0), precision];
}

function formatWhole(value: bigint, bits: number, letter: string, width = 0): string {
  if (/d/i.test(letter)) return (value < 0n ? '-' : '') + String(value < 0n ? -value : value).padStart(width, '0');
  const text = BigInt.asUintN(bits, value)
    .toString(/x/i.test(letter) ? 16 : 2)
    .padStart(width, '0');
  return letter === 'X' ? text.toUpperCase() : text;
}

export function formatNumber(value: Value, format: string, symbols = invariantNumbers): string {
  const type = typeOf(value);
  if (type === types.double || type === types.float)
    return formatReal(toNumber(value), type === types.float, format, symbols);
  const exact = value instanceof Decimal ? value : new Decimal(toBigInt(value), 0);
  if (/^[gr]?$/i.test(format))
    return symbols === invariantNumbers
      ? exact.toString()
      : exact.toString().replace('.', symbols.point).replace('-', symbols.minus);
  const subject = { digits: digitsOfUnits(exact.units, exact.scale), isNegative: exact.units < 0n, isReal: false };
  const standard = standardFormat(format);
  if (!standard) return formatCustom(subject.digits, subject.isNegative, format, false, symbols);
  const bits = integerRanges.get(type)?.bits;
  return bits && /[dxb]/i.test(standard[0])
    ? formatWhole(exact.units, bits, ...standard).replace('-', symbols.minus)
    : formatStandard(subject, ...standard, symbols);
}

export function formatNumberIn(value: Value, format: string, provider: Value): string {
  return formatNumber(value, format, numbersOf(provider));
}
