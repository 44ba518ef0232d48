import type { Call, Type, Value } from '../../runtime/declarations.js';
import { invoke } from '../../runtime/driver.js';
import { nullReference } from '../../runtime/exceptions.js';
import { castNumber, unboxesAs } from '../../runtime/numbers.js';
import { CsTuple, type Delegate, defaultOf } from '../../runtime/objects.js';
import { iterate } from '../../runtime/protocols.js';
import type { Rows } from '../../runtime/rows.js';
import { activeRun } from '../../runtime/run.js';
import { badCast, nullArgument, outOfRange } from '../../runtime/standard-exceptions.js';
import { arrayOf, isInstance, typeOf } from '../../runtime/values.js';
import { itemsOf } from '../collections/items.js';
import { offsetOf, type Range } from '../core/ranges.js';
import { deferred, extensionRows, type Operators, selectorOf } from './operator.js';

export function* where(source: Value, predicate?: Delegate): Generator<Value> {
  const passes = selectorOf(predicate);
  for (const item of iterate(source)) if (!predicate || passes(item)) yield item;
}

export function* select(source: Value, selector?: Delegate): Generator<Value> {
  const project = selectorOf(selector);
  for (const item of iterate(source)) yield project(item);
}

function* selectMany(source: Value, selector: Delegate, combine?: Delegate): Generator<Value> {
  const childrenOf = selectorOf(selector);
  for (const item of iterate(source)) {
    for (const child of iterate(childrenOf(item))) yield combine ? invoke(combine, item, child) : child;
  }
}

function* take(source: Value, count: number): Generator<Value> {
  let left = count;
  if (left <= 0) return;
  for (const item of iterate(source)) {
    yield item;
    if (--left === 0) return;
  }
}

function* skip(source: Value, count: number): Generator<Value> {
  let index = 0;
  for (const item of iterate(source)) if (index++ >= count) yield item;
}

function* takeWhile(source: Value, predicate: Delegate): Generator<Value> {
  const passes = selectorOf(predicate);
  for (const item of iterate(source)) {
    if (!passes(item)) return;
    yield item;
  }
}

function* skipWhile(source: Value, predicate: Delegate): Generator<Value> {
  const passes = selectorOf(predicate);
  let skipping = true;
  for (const item of iterate(source)) {
    skipping &&= passes(item) === true;
    if (!skipping) yield item;
  }
}

function takeRange(source: Value, { state }: Range): Value[] {
  const items = itemsOf(source);
  return items.slice(...[state.start, state.end].map((end) => Math.max(offsetOf(end, items.length), 0)));
}

function* chunks(element: Type, source: Value, size: number): Generator<Value> {
  let chunk: Value[] = [];
  for (const item of iterate(source)) {
    if (chunk.push(item) < size) continue;
    yield arrayOf(element, chunk);
    chunk = [];
  }
  if (chunk.length > 0) yield arrayOf(element, chunk);
}

function* zip(sources: Value[], combine: (items: Value[]) => Value): Generator<Value> {
  const iterators = sources.map((source) => iterate(source)[Symbol.iterator]());
  try {
    for (;;) {
      const items: Value[] = [];
      for (const iterator of iterators) {
        const next = iterator.next();
        if (next.done) return;
        items.push(next.value);
      }
      yield combine(items);
    }
  } finally {
    for (const iterator of iterators) iterator.return?.();
  }
}

function zipToTuples(this: Call, ...sources: Value[]): () => Iterable<Value> {
  return () => zip(sources, (items) => new CsTuple(this.resultType.arg(), items));
}

function* chain(...parts: Iterable<Value>[]): Generator<Value> {
  for (const part of parts) yield* part;
}

function* defaultIfEmpty(source: Value, fallback: Value): Generator<Value> {
  let isEmpty = true;
  for (const item of iterate(source)) {
    isEmpty = false;
    yield item;
  }
  if (isEmpty) yield fallback;
}

function castItem(item: Value, target: Type): Value {
  if (item === null && defaultOf(target) !== null) throw nullReference();
  if (item === null || isInstance(item, target)) return item;
  if (unboxesAs(typeOf(item), target)) return castNumber(item, target);
  throw badCast(typeOf(item), target);
}

function* generate(count: number, itemAt: (index: number) => Value): Generator<Value> {
  for (let index = 0; index < count; index++) {
    activeRun()?.tick();
    yield itemAt(index);
  }
}

/** The operators whose callback may take the item's index as well. */
function withCallback(input: string): Operators {
  return {
    [`IEnumerable<T> Where<T>(Func<${input}, bool> predicate)`]: deferred(where),
    [`IEnumerable<T> TakeWhile<T>(Func<${input}, bool> predicate)`]: deferred(takeWhile),
    [`IEnumerable<T> SkipWhile<T>(Func<${input}, bool> predicate)`]: deferred(skipWhile),
    [`IEnumerable<R> Select<T, R>(Func<${input}, R> selector)`]: deferred(select),
    [`IEnumerable<R> SelectMany<T, R>(Func<${input}, IEnumerable<R>> selector)`]: deferred(selectMany),
    [`IEnumerable<R> SelectMany<T, C, R>(Func<${input}, IEnumerable<C>> collectionSelector, Func<T, C, R> resultSelector)`]:
      deferred(selectMany),
  };
}

const operators: Operators = {
  'IEnumerable<T> AsEnumerable<T>()': (source: Value) => source,
  'IEnumerable<T> AsParallel<T>()': (source: Value) => source,
  'IEnumerable<T> AsQueryable<T>()': (source: Value) => source,
  'IEnumerable<T> Take<T>(int count)': deferred(take),
  'IEnumerable<T> Take<T>(Range range)': deferred(takeRange),
  'IEnumerable<T> Skip<T>(int count)': deferred(skip),
  'IEnumerable<T> TakeLast<T>(int count)': deferred((source: Value, count: number) =>
    count > 0 ? itemsOf(source).slice(-count) : [],
  ),
  'IEnumerable<T> SkipLast<T>(int count)': deferred((source: Value, count: number) =>
    itemsOf(source).slice(0, count > 0 ? -count : undefined),
  ),
  'IEnumerable<T> Reverse<T>()': deferred((source: Value) => itemsOf(source).reverse()),
  'IEnumerable<T> Concat<T>(IEnumerable<T> second)': (source: Value, second: Value) => {
    if (second === null) throw nullArgument('second');
    return () => chain(iterate(source), iterate(second));
  },
  'IEnumerable<T> Append<T>(T element)': deferred((source: Value, item: Value) => chain(iterate(source), [item])),
  'IEnumerable<T> Prepend<T>(T element)': deferred((source: Value, item: Value) => chain([item], iterate(source))),
  'IEnumerable<T> DefaultIfEmpty<T>(T defaultValue = default)': deferred(defaultIfEmpty),
  'IEnumerable<T[]> Chunk<T>(int size)'(this: Call, source: Value, size: number) {
    if (size < 1) throw outOfRange('size');
    return () => chunks(this.resultType.arg().arg(), source, size);
  },
  'IEnumerable<(int Index, T Item)> Index<T>()'(this: Call, source: Value) {
    const pairType = this.resultType.arg();
    return function* () {
      let index = 0;
      for (const item of iterate(source)) yield new CsTuple(pairType, [index++, item]);
    };
  },
  'IEnumerable<(T First, U Second)> Zip<T, U>(IEnumerable<U> second)': zipToTuples,
  'IEnumerable<(T First, U Second, V Third)> Zip<T, U, V>(IEnumerable<U> second, IEnumerable<V> third)': zipToTuples,
  'IEnumerable<R> Zip<T, U, R>(IEnumerable<U> second, Func<T, U, R> resultSelector)': deferred(
    (first: Value, second: Value, combine: Delegate) => zip([first, second], (items) => invoke(combine, ...items)),
  ),
};

const untypedOperators: Operators = {
  'IEnumerable<R> Cast<R>()'(this: Call, source: Value) {
    const target = this.resultType.arg();
    return function* () {
      for (const item of iterate(source)) yield castItem(item, target);
    };
  },
  'IEnumerable<R> OfType<R>()'(this: Call, source: Value) {
    const target = this.resultType.arg();
    return function* () {
      for (const item of iterate(source)) if (isInstance(item, target)) yield item;
    };
  },
};

/** The operators that make, filter, project and cut sequences. */
export function streamingRows(): Rows {
  return {
    ...extensionRows({ ...withCallback('T'), ...withCallback('T, int'), ...operators }),
    ...extensionRows(untypedOperators, 'IEnumerable'),
    'static IEnumerable<T> Empty<T>()': () => [],
    'static IEnumerable<int> Range(int start, int count)': (start: number, count: number) => {
      if (count < 0 || start + count > 2 ** 31) throw outOfRange('count');
      return () => generate(count, (index) => start + index);
    },
    'static IEnumerable<T> Repeat<T>(T element, int count)': (item: Value, count: number) => {
      if (count < 0) throw outOfRange('count');
      return () => generate(count, () => item);
    },
  };
}
