import type { Value } from '../../runtime/declarations.js';
import { checkSize } from '../../runtime/run.js';
import { modified } from '../../runtime/standard-exceptions.js';
import { binarySearch, defaultEquality, type Equality, type Order } from './comparers.js';

export interface Entry<Held> {
  readonly key: Value;
  value: Held;
}

/** The store behind dictionaries, sets and LINQ's groups. */
export abstract class Table<Held = Value> {
  abstract readonly size: number;
  protected version = 0;
  /** In the order of enumeration, with gaps where entries were removed. */
  protected slots: (Entry<Held> | undefined)[] = [];

  abstract find(key: Value): Entry<Held> | undefined;
  abstract delete(key: Value): boolean;
  abstract clear(): void;
  /** An empty table that compares keys as this one does. */
  abstract blank(): Table<Held>;
  /** The key must be new. */
  protected abstract insert(entry: Entry<Held>): void;

  has(key: Value): boolean {
    return this.find(key) !== undefined;
  }

  get(key: Value): Held | undefined {
    return this.find(key)?.value;
  }

  /** Whether the key was new; if it was not, nothing changes. */
  add(key: Value, value: Held): boolean {
    if (this.has(key)) return false;
    checkSize(this.size + 1);
    this.version++;
    this.insert({ key, value });
    return true;
  }

  set(key: Value, value: Held): void {
    const entry = this.find(key);
    if (entry) entry.value = value;
    else this.add(key, value);
  }

  *entries(): Generator<Entry<Held>> {
    const { version } = this;
    for (let index = 0; index < this.slots.length; index++) {
      const entry = this.slots[index];
      if (entry) yield entry;
      if (version !== this.version) throw modified();
    }
  }

  *keys(): Generator<Value> {
    for (const { key } of this.entries()) yield key;
  }
}

/** As in .NET, a new entry takes the place that was freed last, and removing is allowed during enumeration. */
export class HashTable<Held = Value> extends Table<Held> {
  private readonly buckets = new Map<unknown, number[]>();
  private free: number[] = [];

  constructor(private readonly equality: Equality = defaultEquality) {
    super();
  }

  get size(): number {
    return this.slots.length - this.free.length;
  }

  find(key: Value): Entry<Held> | undefined {
    const slot = this.slotOf(key, this.equality.hash(key));
    return slot === undefined ? undefined : this.slots[slot];
  }

  delete(key: Value): boolean {
    const hash = this.equality.hash(key);
    const slot = this.slotOf(key, hash);
    if (slot === undefined) return false;
    const rest = this.buckets.get(hash)?.filter((other) => other !== slot) ?? [];
    if (rest.length > 0) this.buckets.set(hash, rest);
    else this.buckets.delete(hash);
    this.slots[slot] = undefined;
    this.free.push(slot);
    return true;
  }

  clear(): void {
    this.buckets.clear();
    this.slots = [];
    this.free = [];
  }

  blank(): Table<Held> {
    return new HashTable(this.equality);
  }

  protected insert(entry: Entry<Held>): void {
    const hash = this.equality.hash(entry.key);
    const slot = this.free.pop() ?? this.slots.length;
    this.slots[slot] = entry;
    const bucket = this.buckets.get(hash);
    if (bucket) bucket.push(slot);
    else this.buckets.set(hash, [slot]);
  }

  private slotOf(key: Value, hash: unknown): number | undefined {
    return this.buckets.get(hash)?.find((slot) => this.equality.equals(this.slots[slot]?.key ?? null, key));
  }
}

export class SortedTable<Held = Value> extends Table<Held> {
  constructor(readonly order: Order) {
    super();
  }

  get size(): number {
    return this.slots.length;
  }

  at(index: number): Entry<Held> | undefined {
    return this.slots.at(index);
  }

  /** Negative when the key is absent. */
  indexOf(key: Value): number {
    return binarySearch(this.size, (index) => this.slots[index]?.key ?? null, key, this.order);
  }

  find(key: Value): Entry<Held> | undefined {
    const index = this.indexOf(key);
    return index < 0 ? undefined : this.slots[index];
  }

  delete(key: Value): boolean {
    const index = this.indexOf(key);
    if (index < 0) return false;
    this.version++;
    this.slots.splice(index, 1);
    return true;
  }

  clear(): void {
    this.version++;
    this.slots = [];
  }

  blank(): Table<Held> {
    return new SortedTable(this.order);
  }

  protected insert(entry: Entry<Held>): void {
    this.slots.splice(~this.indexOf(entry.key), 0, entry);
  }
}
