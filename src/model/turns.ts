// The one way to repeat a request: a source gives turns, and the request is sent and judged once in each.
import type { Snippet, Span } from './span.js';
import type { Value } from './value.js';

/** Where a request's turns come from. `span` is the line that asks for them. */
export type TurnSource = { span: Span } & TurnForm;

type TurnForm =
  /** A CSV or JSON file, relative to the test file. */
  | { kind: 'file'; path: Snippet }
  /** The CSV of a `>>>rows` block. */
  | { kind: 'inline'; table: Snippet }
  /** One placeholder, whose value is a list. */
  | { kind: 'list'; list: Snippet }
  /** httpyac's `@loop`, which a script works out turn by turn. `item` is the name in `for item of …`. */
  | { kind: 'loop'; form: 'each' | 'count' | 'while'; item?: string; expression: Snippet };

/** How results tell one turn from the others. */
export interface TurnName {
  /** Short, such as `row 2`. A test's name ends with it in brackets, unless its title already differs. */
  label: string;
  /** What a failure says after "in", such as `row books.csv:3` or `turn 2 of the loop on line 4`. */
  origin: string;
}

export interface Turn extends TurnName {
  /** They beat every other variable, and are never expanded again. */
  values: ReadonlyMap<string, Value>;
  /** The columns of its table. No other variable stands in for one that this row lacks. */
  columns?: readonly string[];
}
