import { CsObject, type Type, type Value } from '../../runtime/declarations.js';
import { defineType } from '../../runtime/define.js';
import { equals } from '../../runtime/protocols.js';
import type { Rows } from '../../runtime/rows.js';
import { checkSize } from '../../runtime/run.js';
import { invalidOperation, modified } from '../../runtime/standard-exceptions.js';
import { field } from '../property-rows.js';
import { copyTo, itemsOf } from './items.js';

class Link extends CsObject {
  list: Chain | null = null;
  previous: Link | null = null;
  next: Link | null = null;

  constructor(
    type: Type,
    public value: Value,
  ) {
    super(type);
  }
}

class Chain extends CsObject {
  first: Link | null = null;
  last: Link | null = null;
  count = 0;
  private version = 0;
  private readonly linkType: Type;

  constructor(type: Type, items: Value[] = []) {
    super(type);
    this.linkType = linkType.of(type.arg());
    for (const item of items) this.insert(this.linkOf(item), this.last);
  }

  linkOf(value: Value): Link {
    return new Link(this.linkType, value);
  }

  own(link: Link): Link {
    if (link.list !== this) throw invalidOperation('The LinkedList node does not belong to current LinkedList.');
    return link;
  }

  /** Puts `link` after `previous`, or else first. */
  insert(link: Link, previous: Link | null): Link {
    if (link.list) throw invalidOperation('The LinkedList node already belongs to a LinkedList.');
    checkSize(++this.count);
    link.list = this;
    this.join(link, previous ? previous.next : this.first);
    this.join(previous, link);
    return link;
  }

  remove(link: Link | null): void {
    if (!link) throw invalidOperation('The LinkedList is empty.');
    this.join(link.previous, link.next);
    link.list = link.previous = link.next = null;
    this.count--;
  }

  matching(value: Value): Link[] {
    return [...this.links()].filter((link) => equals(link.value, value));
  }

  *links(): Generator<Link> {
    const { version } = this;
    for (let link = this.first; link; link = link.next) {
      yield link;
      if (version !== this.version) throw modified();
    }
  }

  private join(left: Link | null, right: Link | null): void {
    this.version++;
    if (left) left.next = right;
    else this.first = right;
    if (right) right.previous = left;
    else this.last = left;
  }
}

function addingRows(): Rows {
  const rows: Rows = {};
  const forms = [
    ['T value', (self: Chain, value: Value) => self.linkOf(value)],
    ['LinkedListNode<T> newNode', (_: Chain, link: Value) => link as Link],
  ] as const;
  for (const [added, link] of forms) {
    rows[`LinkedListNode<T> AddFirst(${added})`] = (self: Chain, item: Value) => self.insert(link(self, item), null);
    rows[`LinkedListNode<T> AddLast(${added})`] = (self: Chain, item: Value) =>
      self.insert(link(self, item), self.last);
    rows[`LinkedListNode<T> AddAfter(LinkedListNode<T> node, ${added})`] = (self: Chain, at: Link, item: Value) =>
      self.insert(link(self, item), self.own(at));
    rows[`LinkedListNode<T> AddBefore(LinkedListNode<T> node, ${added})`] = (self: Chain, at: Link, item: Value) =>
      self.insert(link(self, item), self.own(at).previous);
  }
  return rows;
}

const linkType = defineType('sealed class System.Collections.Generic.LinkedListNode<T>', {
  members: {
    'new(T value)': (type: Type, value: Value) => new Link(type, value),
    'T Value': field<Link>('value'),
    'LinkedListNode<T> Next': (self: Link) => self.next,
    'LinkedListNode<T> Previous': (self: Link) => self.previous,
    'LinkedList<T> List': (self: Link) => self.list,
  },
});

export const linkedListTypes: Type[] = [
  linkType,
  defineType<Chain>('class System.Collections.Generic.LinkedList<T> : ICollection<T>, IReadOnlyCollection<T>', {
    *iterate(self) {
      for (const link of self.links()) yield link.value;
    },
    collect: (type, items) => new Chain(type, items),
    members: () => ({
      'new()': (type: Type) => new Chain(type),
      'new(IEnumerable<T> collection)': (type: Type, source: Value) => new Chain(type, itemsOf(source)),
      ...addingRows(),
      'int Count': (self: Chain) => self.count,
      'LinkedListNode<T> First': (self: Chain) => self.first,
      'LinkedListNode<T> Last': (self: Chain) => self.last,
      'LinkedListNode<T> Find(T value)': (self: Chain, value: Value) => self.matching(value)[0],
      'LinkedListNode<T> FindLast(T value)': (self: Chain, value: Value) => self.matching(value).at(-1),
      'void Add(T item)': (self: Chain, item: Value) => self.insert(self.linkOf(item), self.last),
      'bool Remove(T value)': (self: Chain, value: Value) => {
        const [link] = self.matching(value);
        if (link) self.remove(link);
        return link !== undefined;
      },
      'void Remove(LinkedListNode<T> node)': (self: Chain, link: Link) => self.remove(self.own(link)),
      'void RemoveFirst()': (self: Chain) => self.remove(self.first),
      'void RemoveLast()': (self: Chain) => self.remove(self.last),
      'void Clear()': (self: Chain) => {
        while (self.first) self.remove(self.first);
      },
      'void CopyTo(T[] array, int index)': copyTo,
    }),
  }),
];
