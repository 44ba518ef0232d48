// Numbers within bounds, worked out on their digits.
import { isJsonNumber, type JsonNumber, numberFrom } from '../../../json/numbers.js';
import { jsonText } from '../../../json/stringify.js';
import type { Rule } from '../../../openapi/schema/rule.js';
import { wordsOf } from '../words.js';
import { valuesOf } from './keywords.js';

/** Every number is held as a whole count of 10^-places. */
const places = 40;
const one = 10n ** BigInt(places);
const usual: [RegExp, number][] = [
  [/^year$/, 2030],
  [/^age$/, 30],
  [/^(?:limit|size|price|amount|total|cost)$/, 10],
  [/^(?:offset|skip)$/, 0],
  [/^port$/, 8080],
];

/** The roundest first. Some may lie on an exclusive bound, so the caller judges each. */
export function* numbersFor(family: readonly Rule[], name: string, variant: number): Iterable<JsonNumber> {
  const read = (...keywords: string[]): bigint[] =>
    keywords.flatMap((keyword) => valuesOf(family, keyword).filter(isJsonNumber).map(scaled)).sort(ascending);
  const [low, high] = [read('minimum', 'exclusiveMinimum').at(-1), read('maximum', 'exclusiveMaximum')[0]];
  const word = wordsOf(name).at(-1) ?? '';
  const liked = BigInt(usual.find(([pattern]) => pattern.test(word))?.[1] ?? 1) * one;
  const divisors = read('multipleOf').filter((divisor) => divisor > 0n);
  const units = Array.from({ length: places + 1 }, (_, index) => one / 10n ** BigInt(index));
  for (const step of new Set(units.map((unit) => divisors.reduce(commonMultiple, unit)))) {
    const first = low === undefined ? undefined : -floor(-low, step);
    const last = high === undefined ? undefined : floor(high, step);
    if (first !== undefined && last !== undefined && first > last) continue;
    let start = -floor(-liked, step);
    if (first !== undefined && start < first) start = first;
    if (last !== undefined && start > last) start = last;
    let count = start + BigInt(variant);
    if (last !== undefined && count > last) {
      count = first === undefined ? start - BigInt(variant) : first + ((count - first) % (last - first + 1n));
    }
    for (const shift of [0n, 1n, -1n, 2n]) yield unscaled((count + shift) * step);
  }
}

function ascending(a: bigint, b: bigint): number {
  return Number(a > b) - Number(a < b);
}

function floor(value: bigint, step: bigint): bigint {
  return value / step - (value % step < 0n ? 1n : 0n);
}

function commonMultiple(a: bigint, b: bigint): bigint {
  let [divisor, rest] = [a, b];
  while (rest > 0n) [divisor, rest] = [rest, divisor % rest];
  return (a / divisor) * b;
}

function scaled(value: JsonNumber): bigint {
  const [, sign, whole = '', fraction = '', exponent = '0'] =
    /^([+-]?)(\d*)\.?(\d*)(?:e([+-]?\d+))?$/i.exec(jsonText(value)) ?? [];
  const shift = Math.max(-400, Math.min(400, places + Number(exponent) - fraction.length));
  const digits = BigInt(whole + fraction) * (sign === '-' ? -1n : 1n);
  return shift < 0 ? digits / 10n ** BigInt(-shift) : digits * 10n ** BigInt(shift);
}

function unscaled(value: bigint): JsonNumber {
  const digits = String(value < 0n ? -value : value).padStart(places + 1, '0');
  const fraction = digits.slice(-places).replace(/0+$/, '');
  return numberFrom(`${value < 0n ? '-' : ''}${digits.slice(0, -places)}${fraction && `.${fraction}`}`);
}
