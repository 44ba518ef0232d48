/** A number without its sign: `0.text` times ten to the power `point`. `text` has no zero at its start. */
export interface Digits {
  text: string;
  point: number;
}

export function digitsOfUnits(units: bigint, scale = 0): Digits {
  const text = units === 0n ? '' : String(units < 0n ? -units : units);
  return { text, point: text === '' ? 0 : text.length - scale };
}

function digitsOfExponential(written: string): Digits {
  const [mantissa = '', exponent] = written.split('e');
  const text = mantissa.replace(/[-.]/g, '').replace(/0+$/, '');
  return { text, point: text === '' ? 0 : Number(exponent) + 1 };
}

/** The fewest digits that read back as the same `double` or `float`. */
export function shortestDigits(value: number, isFloat: boolean): Digits {
  const exact = isFloat && exactDigits(value);
  for (let count = 1; exact && count <= 9; count++) {
    const digits = rounded(exact, count, 'even');
    if (Math.fround(Number(`0.${digits.text}e${digits.point}`)) === Math.abs(value)) return digits;
  }
  return digitsOfExponential(value.toExponential());
}

/** Every digit of a finite `double`. */
export function exactDigits(value: number): Digits {
  let whole = value;
  let halvings = 0;
  for (; !Number.isInteger(whole); halvings++) whole *= 2;
  return digitsOfUnits(BigInt(whole) * 5n ** BigInt(halvings), halvings);
}

/** Keeps `count` digits, without zeros at the end. */
export function rounded({ text, point }: Digits, count: number, ties: 'up' | 'even' = 'up'): Digits {
  const rest = count < 0 ? '' : text.slice(count);
  let kept = text.slice(0, Math.max(count, 0));
  const staysEven = ties === 'even' && /^50*$/.test(rest) && !/[13579]$/.test(kept);
  const raised = rest >= '5' && !staysEven ? String(BigInt(kept) + 1n) : kept;
  const carried = raised.length - kept.length;
  kept = raised.replace(/0+$/, '');
  return { text: kept, point: kept === '' ? 0 : point + carried };
}

export function wholePart({ text, point }: Digits): string {
  return point > 0 ? text.slice(0, point).padEnd(point, '0') : '';
}

export function fractionPart({ text, point }: Digits): string {
  return point < 0 ? '0'.repeat(-point) + text : text.slice(point);
}

export function exponentText(exponent: number, width: number, minus: string, plus = '+'): string {
  return (exponent < 0 ? minus : plus) + String(Math.abs(exponent)).padStart(width, '0');
}

/** Whether a group separator follows a digit that has `left` more after it. */
export function endsGroup(left: number, groupSize: number): boolean {
  return left >= 3 && (left - 3) % groupSize === 0;
}
