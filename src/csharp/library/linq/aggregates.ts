import { Decimal } from '../../runtime/decimal.js';
import { addDecimals, divideDecimals } from '../../runtime/decimal-arithmetic.js';
import type { Call, Value } from '../../runtime/declarations.js';
import { invoke } from '../../runtime/driver.js';
import { fromInteger, toBigInt, toNumber } from '../../runtime/numbers.js';
import { type Delegate, defaultOf } from '../../runtime/objects.js';
import { iterate } from '../../runtime/protocols.js';
import type { Rows } from '../../runtime/rows.js';
import { types } from '../../runtime/types.js';
import { type Order, orderOf } from '../collections/comparers.js';
import { noElements } from './elements.js';
import { extensionRows, type Operators, selectorOf } from './operator.js';
import { select } from './streaming.js';

interface Arithmetic {
  sum(numbers: Value[]): Value;
  mean(numbers: Value[]): Value;
  /** The type of an average. */
  meanType: string;
}

const exactSum = (numbers: Value[]): bigint => numbers.reduce<bigint>((sum, item) => sum + toBigInt(item), 0n);
const realSum = (numbers: Value[]): number => numbers.reduce<number>((sum, item) => sum + toNumber(item), 0);
const decimalSum = (numbers: Value[]): Decimal =>
  numbers.reduce<Decimal>((sum, item) => addDecimals(sum, item as Decimal), new Decimal(0n, 0));

function integers(keyword: 'int' | 'long'): Arithmetic {
  return {
    sum: (numbers) => fromInteger(exactSum(numbers), types[keyword], true),
    mean: (numbers) => Number(fromInteger(exactSum(numbers), types.long, true)) / numbers.length,
    meanType: 'double',
  };
}

function reals(meanType: string): Arithmetic {
  return { sum: realSum, mean: (numbers) => realSum(numbers) / numbers.length, meanType };
}

const arithmetics: Record<string, Arithmetic> = {
  int: integers('int'),
  long: integers('long'),
  float: reals('float'),
  double: reals('double'),
  decimal: {
    sum: decimalSum,
    mean: (numbers) => divideDecimals(decimalSum(numbers), new Decimal(BigInt(numbers.length), 0)),
    meanType: 'decimal',
  },
};

function numbersOf(source: Value, selector?: Delegate): Value[] {
  return [...select(source, selector)].filter((item) => item !== null);
}

/** `Sum` and `Average` of one number type; `mark` is `?` for its nullable form. */
function numericRows(keyword: string, { sum, mean, meanType }: Arithmetic, mark: string): Rows {
  const total = (source: Value, selector?: Delegate): Value => sum(numbersOf(source, selector));
  const average = (source: Value, selector?: Delegate): Value => {
    const numbers = numbersOf(source, selector);
    if (numbers.length === 0 && !mark) throw noElements();
    return numbers.length === 0 ? null : mean(numbers);
  };
  const [item, averaged] = [keyword + mark, meanType + mark];
  return {
    ...extensionRows({ [`${item} Sum()`]: total, [`${averaged} Average()`]: average }, `IEnumerable<${item}>`),
    ...extensionRows({
      [`${item} Sum<T>(Func<T, ${item}> selector)`]: total,
      [`${averaged} Average<T>(Func<T, ${item}> selector)`]: average,
    }),
  };
}

/** The first item with the greatest key. Null keys count only when there are no others. */
function greatest(call: Call, items: Iterable<Value>, order: Order, keySelector?: Delegate): Value {
  const keyOf = selectorOf(keySelector);
  let best: { item: Value; key: Value } | undefined;
  for (const item of items) {
    const key = keyOf(item);
    if (!best || (key !== null && (best.key === null || order(key, best.key) > 0))) best = { item, key };
  }
  if (!best && defaultOf(call.resultType) !== null) throw noElements();
  return best?.item ?? null;
}

function extremeOperators(name: string, sign: number): Operators {
  const directed = (comparer?: Value): Order => {
    const order = orderOf(comparer);
    return (left, right) => sign * order(left, right);
  };
  return {
    [`T ${name}<T>(IComparer<T> comparer = null)`](this: Call, source: Value, comparer: Value) {
      return greatest(this, iterate(source), directed(comparer));
    },
    [`R ${name}<T, R>(Func<T, R> selector)`](this: Call, source: Value, selector: Delegate) {
      return greatest(this, select(source, selector), directed());
    },
    [`T ${name}By<T, K>(Func<T, K> keySelector, IComparer<K> comparer = null)`](
      this: Call,
      source: Value,
      keySelector: Delegate,
      comparer: Value,
    ) {
      return greatest(this, iterate(source), directed(comparer), keySelector);
    },
  };
}

function fold(source: Value, seed: Value | undefined, step: Delegate, finish?: Delegate): Value {
  let result = seed;
  for (const item of iterate(source)) result = result === undefined ? item : invoke(step, result, item);
  if (result === undefined) throw noElements();
  return selectorOf(finish)(result);
}

/** The operators that reduce a sequence to one value. */
export function aggregateRows(): Rows {
  const numeric = Object.entries(arithmetics).flatMap(([keyword, arithmetic]) =>
    ['', '?'].map((mark) => numericRows(keyword, arithmetic, mark)),
  );
  return Object.assign(
    extensionRows({
      ...extremeOperators('Max', 1),
      ...extremeOperators('Min', -1),
      'T Aggregate<T>(Func<T, T, T> func)': (source: Value, step: Delegate) => fold(source, undefined, step),
      'A Aggregate<T, A>(A seed, Func<A, T, A> func)': fold,
      'R Aggregate<T, A, R>(A seed, Func<A, T, A> func, Func<A, R> resultSelector)': fold,
    }),
    ...numeric,
  );
}
