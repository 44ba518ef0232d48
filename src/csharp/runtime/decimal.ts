export type Rounding = 'even' | 'away' | 'zero' | 'floor' | 'ceiling';

export function magnitude(value: bigint): bigint {
  return value < 0n ? -value : value;
}

export function power(exponent: number): bigint {
  return 10n ** BigInt(exponent);
}

export function divideRounded(dividend: bigint, divisor: bigint, rounding: Rounding): bigint {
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

  unitsAt(scale: number): bigint {
    return this.units * power(scale - this.scale);
  }
}
