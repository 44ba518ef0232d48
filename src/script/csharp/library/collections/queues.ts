import { defineType } from '../../runtime/define.js';
import type { Ref, Value } from '../../runtime/objects.js';
import type { Rows } from '../../runtime/rows.js';
import type { Type } from '../../runtime/type.js';
import { invalidOperation } from '../system/errors.js';
import type { CsList } from './items.js';
import { rowOfItemsRows } from './list.js';

interface Discipline {
  /** What .NET calls it in 'Queue empty.' */
  noun: 'Queue' | 'Stack';
  put: string;
  take: string;
}

const queue: Discipline = { noun: 'Queue', put: 'Enqueue', take: 'Dequeue' };
const stack: Discipline = { noun: 'Stack', put: 'Push', take: 'Pop' };
const bag: Discipline = { noun: 'Stack', put: 'Add', take: 'Take' };

/** `Peek` and its kin, around a function that gives the next item, or `undefined` when there is none. */
function nextRows(name: string, noun: string, next: (self: CsList) => Value | undefined): Rows {
  return {
    [`T ${name}()`]: (self: CsList) => {
      const item = next(self);
      if (item === undefined) throw invalidOperation(`${noun} empty.`);
      return item;
    },
    [`bool Try${name}(out T result)`]: (self: CsList, result: Ref) => {
      const item = next(self);
      if (item !== undefined) result.set(item);
      return item !== undefined;
    },
  };
}

function defineQueue(name: string, { noun, put, take }: Discipline): Type {
  const isStack = noun === 'Stack';
  const isConcurrent = name.startsWith('Concurrent');
  return defineType<CsList>(`class System.Collections.${name}<T> : IReadOnlyCollection<T>, ICollection`, {
    iterate: (self) => (isStack ? self.items.toReversed() : isConcurrent ? [...self.items] : self.enumerate()),
    members: () => ({
      ...rowOfItemsRows,
      ...(isConcurrent && { 'bool IsEmpty': (self: CsList) => self.items.length === 0 }),
      [`void ${put}(T item)`]: (self: CsList, item: Value) => self.edit(1).push(item),
      ...nextRows('Peek', noun, (self) => self.items.at(isStack ? -1 : 0)),
      ...nextRows(take, noun, (self) => (isStack ? self.edit().pop() : self.edit().shift())),
    }),
  });
}

export const queueTypes: Type[] = [
  defineQueue('Generic.Queue', queue),
  defineQueue('Generic.Stack', stack),
  defineQueue('Concurrent.ConcurrentQueue', queue),
  defineQueue('Concurrent.ConcurrentStack', stack),
  defineQueue('Concurrent.ConcurrentBag', bag),
];
