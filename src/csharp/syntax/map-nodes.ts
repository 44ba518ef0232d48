import type { Expression, Statement, Unit } from './ast.js';

/** Left out are the kinds whose name is shared by two sorts of node. */
type Mappable = Exclude<Expression | Statement, { kind: 'switch' | 'throw' | 'tuple' }>;
type ByKind = { [Node in Mappable as Node['kind']]: Node };

export type Mappers = {
  [Kind in keyof ByKind]?: (node: ByKind[Kind]) => ByKind[Kind] extends Expression ? Expression : Statement;
};

/** A copy of the unit in which each node, after its children, is replaced by what its mapper gives. */
export function mapNodes(unit: Unit, mappers: Mappers): Unit {
  function copy(value: unknown): unknown {
    if (Array.isArray(value)) return value.map(copy);
    if (typeof value !== 'object' || value === null) return value;
    const node: Record<string, unknown> = { ...value };
    // A literal holds a value of the running script, which is no node.
    const keys = node.kind === 'literal' ? [] : Object.keys(node);
    for (const key of keys) if (key !== 'span') node[key] = copy(node[key]);
    return mappers[node.kind as keyof Mappers]?.(node as never) ?? node;
  }
  // Statements first: methods may use the top-level variables.
  const statements = copy(unit.statements) as Unit['statements'];
  return { ...unit, statements, members: copy(unit.members) as Unit['members'] };
}
