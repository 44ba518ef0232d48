import { CsObject, type Ref, type Type, type Value } from '../../runtime/declarations.js';
import { defineType } from '../../runtime/define.js';
import { raise } from '../../runtime/exceptions.js';
import type { Rows } from '../../runtime/rows.js';
import { checkSize } from '../../runtime/run.js';
import { invalidOperation } from '../../runtime/standard-exceptions.js';
import { stored } from '../arguments.js';
import { type Order, orderOf } from './comparers.js';

type Item = [element: Value, priority: Value];

/** A heap with four children to a node, as in .NET, so that equal priorities leave in the same order. */
class Heap extends CsObject {
  readonly items: Item[] = [];

  constructor(
    type: Type,
    private readonly order: Order,
  ) {
    super(type);
  }

  put(item: Item): void {
    checkSize(this.items.push(item));
    let index = this.items.length - 1;
    for (let parent = (index - 1) >> 2; index > 0 && this.isBefore(index, parent); parent = (index - 1) >> 2)
      index = this.swap(index, parent);
  }

  take(): Item | undefined {
    const { items } = this;
    this.swap(0, items.length - 1);
    const first = items.pop();
    for (let index = 0; index * 4 + 1 < items.length; ) {
      const children = [1, 2, 3, 4].map((offset) => index * 4 + offset).filter((child) => child < items.length);
      const least = children.reduce((best, child) => (this.isBefore(child, best) ? child : best));
      if (!this.isBefore(least, index)) break;
      index = this.swap(index, least);
    }
    return first;
  }

  private isBefore(left: number, right: number): boolean {
    return this.order(this.items[left]?.[1] ?? null, this.items[right]?.[1] ?? null) < 0;
  }

  private swap(from: number, to: number): number {
    const [one, other] = [this.items[from], this.items[to]];
    if (one && other) [this.items[from], this.items[to]] = [other, one];
    return to;
  }
}

function nextRows(verb: string, next: (self: Heap) => Item | undefined): Rows {
  return {
    [`TElement ${verb}()`]: (self: Heap) => (next(self) ?? raise(invalidOperation('Queue empty.')))[0],
    [`bool Try${verb}(out TElement element, out TPriority priority)`]: (self: Heap, element: Ref, priority: Ref) => {
      const item = next(self);
      return stored(element, item?.[0]) && stored(priority, item?.[1]);
    },
  };
}

export const priorityQueueType: Type = defineType(
  'class System.Collections.Generic.PriorityQueue<TElement, TPriority>',
  {
    members: {
      'new(IComparer<TPriority> comparer = null)': (type: Type, comparer: Value) => new Heap(type, orderOf(comparer)),
      'int Count': (self: Heap) => self.items.length,
      'void Enqueue(TElement element, TPriority priority)': (self: Heap, ...item: Item) => self.put(item),
      'void Clear()': (self: Heap) => self.items.splice(0),
      ...nextRows('Peek', (self) => self.items[0]),
      ...nextRows('Dequeue', (self) => self.take()),
    },
  },
);
