// What can be done with a `decimal` only at the risk of an exception.
import { Decimal, divideRounded, magnitude, power } from './decimal.js';
import { divideByZero, tooLargeFor } from './standard-exceptions.js';

const maxUnits = 2n ** 96n - 1n;
const maxScale = 28;

/** Rounds to what a `decimal` can hold, or throws `OverflowException`. */
export function fitDecimal(units: bigint, scale: number): Decimal {
  if (scale < 0) return fitDecimal(units * power(Math.min(-scale, 40)), 0);
  if (scale <= maxScale && magnitude(units) <= maxUnits) return new Decimal(units, scale);
  const digits = magnitude(units).toString().length;
  if (scale - digits > maxScale) return new Decimal(0n, maxScale);
  for (let drop = Math.max(scale - maxScale, digits - 29, 0); drop <= scale; drop++) {
    const rounded = divideRounded(units, power(drop), 'even');
    if (magnitude(rounded) <= maxUnits) return new Decimal(rounded, scale - drop);
  }
  throw tooLargeFor({ name: 'Decimal' });
}

/** `text` is digits with an optional sign, point and exponent. */
export function parseDecimal(text: string): Decimal {
  if (!/e/i.test(text)) {
    const point = text.indexOf('.');
    if (point === -1) return fitDecimal(BigInt(text), 0);
    return fitDecimal(BigInt(text.slice(0, point) + text.slice(point + 1)), text.length - point - 1);
  }
  const [mantissa = '', exponent = '0'] = text.toLowerCase().split('e');
  const [whole = '', fraction = ''] = mantissa.split('.');
  return fitDecimal(BigInt(whole + fraction), fraction.length - Number(exponent));
}

/** As a cast from `double` does, this keeps 15 significant digits; from `float`, 7. */
export function decimalOfNumber(value: number, digits = 15): Decimal {
  if (!Number.isFinite(value)) throw tooLargeFor({ name: 'Decimal' });
  // .NET scales in floating point before it rounds, which decides the last digit.
  const scale = Math.min(digits - 1 - Number(value.toExponential().split('e')[1]), maxScale);
  const scaled = scale < 0 ? value / Number(`1e${-scale}`) : value * Number(`1e${scale}`);
  const nearest = Math.round(scaled);
  const isTieAtOdd = nearest - scaled === 0.5 && nearest % 2 !== 0;
  return fitDecimal(BigInt(isTieAtOdd ? nearest - 1 : nearest), scale).trimmed();
}

export function addDecimals(left: Decimal, right: Decimal): Decimal {
  const scale = Math.max(left.scale, right.scale);
  return fitDecimal(left.unitsAt(scale) + right.unitsAt(scale), scale);
}

export function subtractDecimals(left: Decimal, right: Decimal): Decimal {
  return addDecimals(left, right.negate());
}

export function multiplyDecimals(left: Decimal, right: Decimal): Decimal {
  return fitDecimal(left.units * right.units, left.scale + right.scale);
}

export function divideDecimals(left: Decimal, right: Decimal): Decimal {
  if (right.units === 0n) throw divideByZero();
  const extra = 60;
  const dividend = left.units * power(extra);
  const exact = dividend % right.units === 0n;
  // A last digit of 1 marks a remainder, so that it is not mistaken for a tie.
  const sticky = exact ? 0n : dividend < 0n !== right.units < 0n ? -1n : 1n;
  const scale = left.scale - right.scale;
  const quotient = fitDecimal((dividend / right.units) * 10n + sticky, scale + extra + 1);
  return quotient.trimmed(exact ? Math.max(scale, 0) : 0);
}

export function decimalRemainder(left: Decimal, right: Decimal): Decimal {
  if (right.units === 0n) throw divideByZero();
  const scale = Math.max(left.scale, right.scale);
  return fitDecimal(left.unitsAt(scale) % right.unitsAt(scale), scale);
}
