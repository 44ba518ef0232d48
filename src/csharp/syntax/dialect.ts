import type { Expression, Unit } from './ast.js';

/** A tool's additions to C#, for one script. */
export interface Dialect {
  /** What the grammar is shown: the script without what is not C# at all, and with every offset as it was. */
  code: string;
  /** Whether an expression may stand as a statement although C# would refuse it. */
  isStatement(expression: Expression): boolean;
  /** Turns the parsed script into plain C#. `activeCode` is `code` with spaces for what `#if` leaves out. */
  transform(unit: Unit, activeCode: string): Unit;
}
