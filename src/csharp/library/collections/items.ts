import { CsObject, type Type, type Value } from '../../runtime/declarations.js';
import { invoke } from '../../runtime/driver.js';
import { CsArray, type Delegate } from '../../runtime/objects.js';
import { equals, iterate } from '../../runtime/protocols.js';
import { checkSize } from '../../runtime/run.js';
import { badArgument, modified, nullArgument, outOfRange } from '../../runtime/standard-exceptions.js';
import { copyOf } from '../../runtime/values.js';

/** A `List<T>` or a `Collection<T>`. */
export class CsList extends CsObject {
  private version = 0;

  constructor(
    type: Type,
    readonly items: Value[],
  ) {
    super(type);
  }

  /** The items, for a change that ends any enumeration under way. */
  edit(growth = 0): Value[] {
    checkSize(this.items.length + growth);
    this.version++;
    return this.items;
  }

  *enumerate(): Generator<Value> {
    const { version } = this;
    for (const item of this.items) {
      yield item;
      if (version !== this.version) throw modified();
    }
  }
}

/** A new JavaScript array of a sequence's items. */
export function itemsOf(source: Value, parameter = 'collection'): Value[] {
  if (source === null) throw nullArgument(parameter);
  const items: Value[] = [];
  for (const item of iterate(source)) checkSize(items.push(copyOf(item)));
  return items;
}

/** The items of an array or a list as they stand, with no copy; of any other sequence, `undefined`. */
export function storedItems(source: Value): readonly Value[] | undefined {
  return source instanceof CsList || source instanceof CsArray ? source.items : undefined;
}

export function predicateOf(match: Delegate): (item: Value) => boolean {
  return (item) => invoke(match, item) === true;
}

export function equalTo(wanted: Value): (item: Value) => boolean {
  return (item) => equals(item, wanted);
}

/** Overwrites part of `target`, which keeps its length. */
export function overwrite(target: Value[], index: number, items: readonly Value[]): void {
  if (index < 0) throw outOfRange('index');
  if (index + items.length > target.length) {
    const advice = "Check the destination index, length, and the array's lower bounds.";
    throw badArgument(`Destination array was not long enough. ${advice}`);
  }
  for (const [offset, item] of items.entries()) target[index + offset] = item;
}

export function copyTo(self: Value, target: CsArray, index = 0): void {
  overwrite(target.items, index, itemsOf(self));
}
