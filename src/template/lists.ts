// JetBrains sends a request once for each item of the lists that it is made of.
import { Fault } from '../model/fault.js';
import type { Json } from '../model/value.js';
import { counted } from '../text/counted.js';

/** The lists of one request. Its first turn finds them, and they then advance together. */
export class ListCursor {
  index = 0;
  /** While the first turn's request is being filled in. A list that only a check reads stays whole. */
  private isFinding = false;
  private readonly lists = new Map<string, readonly Json[]>();

  /** How many turns the lists give, or 0 where there is none. */
  get length(): number {
    const [first] = this.lists.values();
    return first?.length ?? 0;
  }

  /** This turn's item, or undefined if the placeholder is not one that repeats the request. */
  itemOf(name: string, value: Json): Json | undefined {
    if (this.isFinding && Array.isArray(value)) this.lists.set(name, value);
    else if (this.isFinding) this.lists.delete(name);
    return this.lists.get(name)?.[this.index];
  }

  /** Notes the lists that `fillIn` reads. It throws for lists that cannot advance together. */
  async find<T>(fillIn: () => Promise<T> | T): Promise<T> {
    this.isFinding = true;
    try {
      const filled = await fillIn();
      this.refuseUneven();
      return filled;
    } finally {
      this.isFinding = false;
    }
  }

  private refuseUneven(): void {
    const all = [...this.lists];
    const empty = all.find(([, items]) => items.length === 0);
    const isUneven = all.some(([, items]) => items.length !== this.length);
    if (!empty && !isUneven) return;
    const lengths = all.map(([name, items]) => `'${name}' has ${counted(items.length, 'item')}`).join(', ');
    const message = empty
      ? `The list '${empty[0]}' is empty, so there is no request to send.`
      : `The lists of this request differ in length: ${lengths}.`;
    const hint = 'A request is sent once for each item of its lists. Write {{$json name}} to send a list whole.';
    throw new Fault('variable', message, { hint });
  }
}
