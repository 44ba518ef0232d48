import type { Call, Value } from '../../runtime/declarations.js';
import { invoke } from '../../runtime/driver.js';
import type { Delegate } from '../../runtime/objects.js';
import type { Body, Rows } from '../../runtime/rows.js';
import { nullArgument } from '../../runtime/standard-exceptions.js';

/** LINQ operators, keyed like `bool Any<T>(Func<T, bool> predicate)`: without `static` and their `source`. */
export type Operators = Record<string, Body>;

/** Makes rows of operators. Like .NET's, they refuse a null source at once, however lazy they are. */
export function extensionRows(operators: Operators, source = 'IEnumerable<T>'): Rows {
  return Object.fromEntries(
    Object.entries(operators).map(([signature, body]) => [
      `static ${signature.replace(/(?<=\w>?)\((\)?)/, (_, end) => `(this ${source} source${end || ', '}`)}`,
      function (this: Call, ...args: never[]): unknown {
        if (args[0] === null) throw nullArgument('source');
        return body.apply(this, args);
      },
    ]),
  );
}

/** An operator whose work starts when its result is enumerated, and starts again each time. */
export function deferred<Args extends unknown[]>(open: (...args: Args) => Iterable<Value>): Body {
  return (...args: unknown[]) =>
    () =>
      open(...(args as Args));
}

/** A selector or predicate, which gets the item's index too if it takes one. With none, the item itself. */
export function selectorOf(selector?: Delegate | null): (item: Value) => Value {
  if (!selector) return (item) => item;
  if (selector.type.args.length < 3) return (item) => invoke(selector, item);
  let index = 0;
  return (item) => invoke(selector, item, index++);
}
