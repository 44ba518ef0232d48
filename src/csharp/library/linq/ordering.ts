import type { Call, Type, Value } from '../../runtime/declarations.js';
import { defineType } from '../../runtime/define.js';
import { type Delegate, Sequence } from '../../runtime/objects.js';
import type { Rows } from '../../runtime/rows.js';
import { type Order, orderOf, sortItems } from '../collections/comparers.js';
import { itemsOf } from '../collections/items.js';
import { extensionRows, selectorOf } from './operator.js';

interface Criterion {
  keySelector: Delegate | undefined;
  order: Order;
  sign: number;
}

class Ordered extends Sequence {
  constructor(
    type: Type,
    readonly source: Value,
    readonly criteria: Criterion[],
  ) {
    super(type, () => sorted(source, criteria));
  }
}

function sorted(source: Value, criteria: Criterion[]): Value[] {
  const items = itemsOf(source);
  const columns = criteria.map((criterion) => ({ ...criterion, keys: items.map(selectorOf(criterion.keySelector)) }));
  const positions = sortItems([...items.keys()], (left, right) => {
    for (const { keys, order, sign } of columns) {
      const side = order(keys[left] ?? null, keys[right] ?? null);
      if (side !== 0) return sign * side;
    }
    return 0;
  });
  return positions.map((position) => items[position] ?? null);
}

function directionRows(suffix: string, sign: number): Rows {
  const byKey = '<T, K>(Func<T, K> keySelector, IComparer<K> comparer = null)';
  const criterion = (comparer: Value, keySelector?: Delegate): Criterion => ({
    keySelector,
    order: orderOf(comparer),
    sign,
  });
  return {
    ...extensionRows({
      [`IOrderedEnumerable<T> Order${suffix}<T>(IComparer<T> comparer = null)`](this: Call, source: Value, by: Value) {
        return new Ordered(this.resultType, source, [criterion(by)]);
      },
      [`IOrderedEnumerable<T> OrderBy${suffix}${byKey}`](this: Call, source: Value, key: Delegate, by: Value) {
        return new Ordered(this.resultType, source, [criterion(by, key)]);
      },
    }),
    ...extensionRows(
      {
        [`IOrderedEnumerable<T> ThenBy${suffix}${byKey}`](this: Call, first: Ordered, key: Delegate, by: Value) {
          return new Ordered(this.resultType, first.source, [...first.criteria, criterion(by, key)]);
        },
      },
      'IOrderedEnumerable<T>',
    ),
  };
}

export function orderingRows(): Rows {
  return { ...directionRows('', 1), ...directionRows('Descending', -1) };
}

export const orderedType: Type = defineType('interface System.Linq.IOrderedEnumerable<out T> : IEnumerable<T>');
