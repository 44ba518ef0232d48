import { CsObject, type Ref, type Type, type Value } from '../../runtime/declarations.js';
import { defineType } from '../../runtime/define.js';
import type { Rows } from '../../runtime/rows.js';
import { checkSize } from '../../runtime/run.js';
import { invalidOperation, modified } from '../../runtime/standard-exceptions.js';
import { stored } from '../arguments.js';
import { copyTo, equalTo, itemsOf } from './items.js';

/** A queue or a stack. Items that leave at the front leave a gap at first, since `shift` on a long array is slow. */
class Line extends CsObject {
  private gap = 0;
  private version = 0;

  constructor(
    type: Type,
    private readonly isStack: boolean,
    private items: Value[] = [],
  ) {
    super(type);
  }

  get count(): number {
    return this.items.length - this.gap;
  }

  put(item: Value): void {
    this.version++;
    checkSize(this.items.push(item));
  }

  peek(): Value | undefined {
    return this.items.at(this.isStack ? -1 : this.gap);
  }

  take(): Value | undefined {
    const item = this.peek();
    if (item === undefined) return undefined;
    this.version++;
    if (this.isStack) this.items.pop();
    else if (++this.gap > this.count) this.keep(this.items.slice(this.gap));
    return item;
  }

  keep(items: Value[]): void {
    this.version++;
    this.items = items;
    this.gap = 0;
  }

  /** In the order in which they would leave. */
  snapshot(): Value[] {
    return this.isStack ? this.items.toReversed() : this.items.slice(this.gap);
  }

  *enumerate(): Generator<Value> {
    const { version } = this;
    for (const item of this.snapshot()) {
      yield item;
      if (version !== this.version) throw modified();
    }
  }
}

interface Discipline {
  /** What .NET calls it in 'Queue empty.' */
  noun: 'Queue' | 'Stack';
  put: string;
  take: string;
}

const queue: Discipline = { noun: 'Queue', put: 'Enqueue', take: 'Dequeue' };
const stack: Discipline = { noun: 'Stack', put: 'Push', take: 'Pop' };
const bag: Discipline = { noun: 'Stack', put: 'Add', take: 'Take' };

function defineLine(name: string, { noun, put, take }: Discipline): Type {
  const isConcurrent = name.startsWith('Concurrent');
  const create = (type: Type, items?: Value[]): Line => new Line(type, noun === 'Stack', items);
  const nextRows = (verb: string, next: (self: Line) => Value | undefined): Rows => ({
    [`bool Try${verb}(out T result)`]: (self: Line, result: Ref) => stored(result, next(self)),
    ...(!isConcurrent && {
      [`T ${verb}()`]: (self: Line) => {
        if (self.count === 0) throw invalidOperation(`${noun} empty.`);
        return next(self);
      },
    }),
  });
  return defineType<Line>(`class System.Collections.${name}<T> : IReadOnlyCollection<T>, ICollection`, {
    iterate: (self) => (isConcurrent ? self.snapshot() : self.enumerate()),
    members: () => ({
      'new()': (type: Type) => create(type),
      'new(IEnumerable<T> collection)': (type: Type, source: Value) => create(type, itemsOf(source)),
      ...(isConcurrent
        ? { 'bool IsEmpty': (self: Line) => self.count === 0 }
        : {
            'new(int capacity)': (type: Type) => create(type),
            'bool Contains(T item)': (self: Line, item: Value) => self.snapshot().some(equalTo(item)),
          }),
      'int Count': (self: Line) => self.count,
      [`void ${put}(T item)`]: (self: Line, item: Value) => self.put(item),
      ...nextRows('Peek', (self) => self.peek()),
      ...nextRows(take, (self) => self.take()),
      'void Clear()': (self: Line) => self.keep([]),
      'T[] ToArray()': (self: Line) => self.snapshot(),
      'void CopyTo(T[] array, int arrayIndex)': copyTo,
    }),
  });
}

export const queueTypes: Type[] = [
  defineLine('Generic.Queue', queue),
  defineLine('Generic.Stack', stack),
  defineLine('Concurrent.ConcurrentQueue', queue),
  defineLine('Concurrent.ConcurrentStack', stack),
  defineLine('Concurrent.ConcurrentBag', bag),
];
