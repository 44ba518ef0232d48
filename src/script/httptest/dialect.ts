// dotnet-httpie's additions to C#, as changes to the syntax tree.

import { type Dialect, mapNodes, type Unit } from '../../csharp/extend.js';
import { Fault } from '../../model/fault.js';
import type { Snippet, Span } from '../../model/span.js';
import { blankAdditions } from './blanking.js';
import { assertConditions, isCondition } from './conditions.js';
import { hiddenCall } from './hidden.js';
import { withLenientJson } from './json-leniency.js';
import { placeholder } from './placeholders.js';
import type { Shorthand } from './shorthands.js';

const placeOf = ({ line, column }: Span, shift = 0): string => `${line}:${column + shift}`;

/** Puts a call into the empty block that stands for each shorthand. */
function placeShorthands(unit: Unit, shorthands: Shorthand[], activeCode: string): Unit {
  const waiting = new Map(shorthands.map((shorthand, index) => [placeOf(shorthand.span), { ...shorthand, index }]));
  const placed = mapNodes(unit, {
    block: (node) => {
      const found = waiting.get(placeOf(node.span));
      if (!found) return node;
      waiting.delete(placeOf(node.span));
      const { span, index } = found;
      const value = hiddenCall('<shorthand>', { kind: 'literal', span, value: index });
      return { ...node, body: [{ kind: 'expression', span, value }] };
    },
  });
  // After `new Order()`, the block is read as an initialiser, and the check would never run.
  const lost = [...waiting.values()].find(({ offset }) => activeCode[offset] === '{');
  if (lost) throw new Fault('syntax', 'C# syntax error: a statement cannot stand here.', { span: lost.span });
  return placed;
}

function fillStrings(unit: Unit): Unit {
  return mapNodes(unit, {
    literal: (node) =>
      typeof node.value === 'string' && node.value.search(placeholder) >= 0 ? hiddenCall('<fill>', node) : node,
  });
}

export function dialectOf(snippet: Snippet): { dialect: Dialect; shorthands: Shorthand[] } {
  const { code, shorthands, dollars } = blankAdditions(snippet);
  const afterDollar = new Set(dollars.map((span) => placeOf(span, 1)));
  const startOf = (span: Span): Span =>
    afterDollar.has(placeOf(span)) ? { ...span, column: span.column - 1, length: span.length + 1 } : span;
  const transform = (unit: Unit, activeCode: string): Unit =>
    placeShorthands(fillStrings(withLenientJson(assertConditions(unit, startOf))), shorthands, activeCode);
  return { dialect: { code, isStatement: isCondition, transform }, shorthands };
}
