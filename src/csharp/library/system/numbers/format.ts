// `ToString(format)` of every numeric type.
import { Decimal } from '../../../runtime/decimal.js';
import type { Value } from '../../../runtime/declarations.js';
import { integerRanges, toBigInt, toNumber } from '../../../runtime/numbers.js';
import { checkSize } from '../../../runtime/run.js';
import { badFormat } from '../../../runtime/standard-exceptions.js';
import { types } from '../../../runtime/types.js';
import { typeOf } from '../../../runtime/values.js';
import { checkCulture, isAmerican, separatorsOf } from '../culture.js';
import { formatCustom } from './custom-format.js';
import {
  type Digits,
  digitsOfUnits,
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

function plain(digits: Digits, places: number, isGrouped = false): string {
  const whole = wholePart(digits) || '0';
  const fraction = fractionPart(digits).padEnd(places, '0');
  return (isGrouped ? whole.replace(/\B(?=(\d{3})+$)/g, ',') : whole) + (fraction && `.${fraction}`);
}

function scientific({ text, point }: Digits, places: number, letter: string, width: number): string {
  return plain({ text, point: 1 }, places) + letter + exponentText(text ? point - 1 : 0, width);
}

function general(digits: Digits, precision: number, letter: string): string {
  return digits.point > precision || digits.point < -3 ? scientific(digits, 0, letter, 2) : plain(digits, 0);
}

function formatStandard(subject: Subject, letter: string, precision: number | undefined, currency: string): string {
  const { text, point } = subject.digits;
  const kind = letter.toUpperCase();
  const exponentLetter = letter === kind ? 'E' : 'e';
  const sign = (digits: Digits): string => (subject.isNegative && (digits.text || subject.isReal) ? '-' : '');
  if (kind === 'E') {
    const digits = roundedTo(subject, (precision ?? 6) + 1);
    return sign(digits) + scientific(digits, precision ?? 6, letter, 3);
  }
  if (kind === 'G' || kind === 'R') {
    const digits = roundedTo(subject, precision || text.length);
    return sign(digits) + general(digits, precision || Math.max(point, 1), exponentLetter);
  }
  if (!'FNPC'.includes(kind)) invalidSpecifier();
  const scaled = kind === 'P' && text ? point + 2 : point;
  const digits = roundedTo({ ...subject, digits: { text, point: scaled } }, scaled + (precision ?? 2));
  const amount = plain(digits, precision ?? 2, kind !== 'F');
  if (kind !== 'C') return sign(digits) + amount + (kind === 'P' ? ' %' : '');
  return currency === '¤' && sign(digits) ? `(¤${amount})` : sign(digits) + currency + amount;
}

function formatReal(value: number, isFloat: boolean, format: string, currency: string): string {
  if (!Number.isFinite(value)) return String(value);
  const isNegative = value < 0 || Object.is(value, -0);
  if (/^(?:g0*|r\d*)?$/i.test(format)) {
    const digits = shortestDigits(value, isFloat);
    return (
      (isNegative ? '-' : '') +
      general(digits, Math.max(digits.text.length, isFloat ? 9 : 17), /^[gr]/.test(format) ? 'e' : 'E')
    );
  }
  const subject = { digits: exactDigits(value), isNegative, isReal: true };
  const standard = standardFormat(format);
  if (standard) return formatStandard(subject, ...standard, currency);
  return formatCustom(roundedTo(subject, isFloat ? 7 : 15), isNegative, format, true);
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

export function formatNumber(value: Value, format: string, currency = '¤'): string {
  const type = typeOf(value);
  if (type === types.double || type === types.float)
    return formatReal(toNumber(value), type === types.float, format, currency);
  const exact = value instanceof Decimal ? value : new Decimal(toBigInt(value), 0);
  if (/^[gr]?$/i.test(format)) return exact.toString();
  const subject = { digits: digitsOfUnits(exact.units, exact.scale), isNegative: exact.units < 0n, isReal: false };
  const standard = standardFormat(format);
  if (!standard) return formatCustom(subject.digits, subject.isNegative, format, false);
  const bits = integerRanges.get(type)?.bits;
  return bits && /[dxb]/i.test(standard[0])
    ? formatWhole(exact.units, bits, ...standard)
    : formatStandard(subject, ...standard, currency);
}

/** In en-US, percentages and the default number of decimals depend on the operating system. */
export function formatNumberIn(value: Value, format: string, provider: Value): string {
  const separators = /^(?:[nf]\d+|[dgrx]\d*|[0#.,]*)$/i.test(format) ? separatorsOf(provider) : undefined;
  if (separators && Number.isFinite(toNumber(value))) {
    return formatNumber(value, format).replace(/[.,]/g, (mark) => (mark === '.' ? separators.point : separators.group));
  }
  checkCulture(provider, format, /^(?:p\d*|n|f)$/i);
  return formatNumber(value, format, isAmerican(provider) ? '$' : undefined);
}
