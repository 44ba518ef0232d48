import { divideByZero, tooLargeFor } from './standard-exceptions.js';

const maxUnits = 2n ** 96n - 1n;
const maxScale = 28;

export type Rounding = 'even' | 'away' | 'zero' | 'floor' | 'ceiling';

function magnitude(value: bigint): bigint {
  return value < 0n ? -value : value;
}

function power(exponent: number): bigint {
  return 10n ** BigInt(exponent);
}

function divideRounded(dividend: bigint, divisor: bigint, rounding: Rounding): bigint {
  const quotient = dividend / divisor;
  const twiceRest = magnitude(dividend % divisor) * 2n;
  if (twiceRest === 0n) return quotient;
  const negative = dividend < 0n !== divisor < 0n;
  const whole = magnitude(divisor);
  const awayFromZero = {
    even: twiceRest > whole || (twiceRest === whole && quotient % 2n !== 0n),
    away: twiceRest >= whole,
    zero: false,
    floor: negative,
    ceiling: !negative,
  }[rounding];
  return awayFromZero ? quotient + (negative ? -1n : 1n) : quotient;
}

/** A `decimal`: exactly `units / 10^scale`. The scale is kept, so 1.10 stays 1.10. */
export class Decimal {
  constructor(
    readonly units: bigint,
    readonly scale: number,
  ) {}

  /** Rounds to what a `decimal` can hold, or throws `OverflowException`. */
  static fit(units: bigint, scale: number): Decimal {
    if (scale < 0) return Decimal.fit(units * power(Math.min(-scale, 40)), 0);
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
  static parse(text: string): Decimal {
    const [mantissa = '', exponent = '0'] = text.toLowerCase().split('e');
    const [whole = '', fraction = ''] = mantissa.split('.');
    return Decimal.fit(BigInt(whole + fraction), fraction.length - Number(exponent));
  }

  /** As a cast from `double` does, this keeps 15 significant digits; from `float`, 7. */
  static fromNumber(value: number, digits = 15): Decimal {
    if (!Number.isFinite(value)) throw tooLargeFor({ name: 'Decimal' });
    // .NET scales in floating point before it rounds, which decides the last digit.
    const scale = Math.min(digits - 1 - Number(value.toExponential().split('e')[1]), maxScale);
    const scaled = scale < 0 ? value / Number(`1e${-scale}`) : value * Number(`1e${scale}`);
    const nearest = Math.round(scaled);
    const isTieAtOdd = nearest - scaled === 0.5 && nearest % 2 !== 0;
    return Decimal.fit(BigInt(isTieAtOdd ? nearest - 1 : nearest), scale).trimmed();
  }

  add(other: Decimal): Decimal {
    const scale = Math.max(this.scale, other.scale);
    return Decimal.fit(this.unitsAt(scale) + other.unitsAt(scale), scale);
  }

  subtract(other: Decimal): Decimal {
    return this.add(other.negate());
  }

  multiply(other: Decimal): Decimal {
    return Decimal.fit(this.units * other.units, this.scale + other.scale);
  }

  divide(other: Decimal): Decimal {
    other.refuseZero();
    const extra = 60;
    const dividend = this.units * power(extra);
    const exact = dividend % other.units === 0n;
    // A last digit of 1 marks a remainder, so that it is not mistaken for a tie.
    const sticky = exact ? 0n : dividend < 0n !== other.units < 0n ? -1n : 1n;
    const scale = this.scale - other.scale;
    const quotient = Decimal.fit((dividend / other.units) * 10n + sticky, scale + extra + 1);
    return quotient.trimmed(exact ? Math.max(scale, 0) : 0);
  }

  remainder(other: Decimal): Decimal {
    other.refuseZero();
    const scale = Math.max(this.scale, other.scale);
    return Decimal.fit(this.unitsAt(scale) % other.unitsAt(scale), scale);
  }

  negate(): Decimal {
    return new Decimal(-this.units, this.scale);
  }

  compare(other: Decimal): number {
    const scale = Math.max(this.scale, other.scale);
    return Math.sign(Number(this.unitsAt(scale) - other.unitsAt(scale)));
  }

  round(places: number, rounding: Rounding = 'even'): Decimal {
    if (places >= this.scale) return this;
    return new Decimal(divideRounded(this.units, power(this.scale - places), rounding), places);
  }

  /** Without the zeros that end its fraction, down to `minScale` places. */
  trimmed(minScale = 0): Decimal {
    let { units, scale } = this;
    for (; scale > minScale && units % 10n === 0n; scale--) units /= 10n;
    return new Decimal(units, scale);
  }

  toBigInt(): bigint {
    return this.units / power(this.scale);
  }

  /** .NET divides in floating point, which may be one step from the nearest `double`. */
  toNumber(): number {
    const size = magnitude(this.units);
    const whole = Number(BigInt.asUintN(64, size)) + Number(size >> 64n) * 2 ** 64;
    return (this.units < 0n ? -whole : whole) / Number(power(this.scale));
  }

  toString(): string {
    const digits = magnitude(this.units)
      .toString()
      .padStart(this.scale + 1, '0');
    const point = digits.length - this.scale;
    return `${this.units < 0n ? '-' : ''}${digits.slice(0, point)}${this.scale > 0 ? '.' : ''}${digits.slice(point)}`;
  }

  private unitsAt(scale: number): bigint {
    return this.units * power(scale - this.scale);
  }

  private refuseZero(): void {
    if (this.units === 0n) throw divideByZero();
  }
}
