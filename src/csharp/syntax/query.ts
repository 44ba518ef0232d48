import type { Span } from '../../model/span.js';
import type { Expression, Statement, TypeNode } from './ast.js';
import { lowerExpression } from './expressions.js';
import { lastExpressionOf } from './pieces.js';
import type { SyntaxNode } from './source.js';
import { lowerType, memberExpression, namedType, nameExpression } from './type-names.js';

const rowName = '<row>';

function call(
  target: Expression,
  name: string,
  span: Span,
  args: Expression[],
  typeArguments: TypeNode[] = [],
): Expression {
  return {
    kind: 'call',
    span,
    callee: { kind: 'member', span, target, name, typeArguments },
    args: args.map((value) => ({ value })),
  };
}

/** A lambda over one row of a query. Several range variables travel as the members of an anonymous object. */
function overRow(variables: string[], value: Expression, extra: string[] = []): Expression {
  const { span } = value;
  const names = [...(variables.length === 1 ? variables : [rowName]), ...extra];
  const declarators = variables.map((name) => ({
    name,
    span,
    value: memberExpression(nameExpression(rowName, span), name, span),
  }));
  const unpack = declarators.map(
    (declarator): Statement => ({
      kind: 'variables',
      span,
      type: namedType('var', span),
      declarators: [declarator],
      modifiers: [],
    }),
  );
  const parameters = names.map((name) => ({ name, span, type: undefined }));
  if (variables.length === 1) return { kind: 'lambda', span, definition: { parameters, modifiers: [], body: value } };
  const body: Statement[] = [...unpack, { kind: 'return', span, value }];
  return { kind: 'lambda', span, definition: { parameters, modifiers: [], body: { kind: 'block', span, body } } };
}

function row(variables: string[], name: string, value: Expression): Expression {
  const { span } = value;
  const kept = variables.map((variable) => ({ name: variable, value: nameExpression(variable, span) }));
  return { kind: 'anonymous', span, members: [...kept, { name, value }] };
}

/** The variable and the sequence of a `from` or a `join`. */
function rangeOf(clause: SyntaxNode): [string, Expression] {
  const index = clause.children.findIndex((child) => child.type === 'in');
  const source = lowerExpression(clause.after('in') ?? clause);
  const type = clause.optional('type');
  const name = clause.children[index - 1]?.identifier ?? '';
  return [name, type ? call(source, 'Cast', clause.span, [], [lowerType(type)]) : source];
}

/** Rewrites a query into method calls, as the C# compiler does. `ending` is its last expression. */
export function lowerQuery(query: SyntaxNode, ending: Expression): Expression {
  const lower = (node: SyntaxNode): Expression => (node === lastExpressionOf(query) ? ending : lowerExpression(node));
  const [first, start] = rangeOf(query.first);
  let variables = [first];
  let source = start;
  const clauses = query.parts.slice(1);
  for (let clause = clauses.shift(); clause; clause = clauses.shift()) {
    const { span } = clause.first;
    const over = (node: SyntaxNode | undefined): Expression => overRow(variables, lower(node ?? clause));
    const apply = (method: string, ...args: Expression[]): void => {
      source = call(source, method, span, args);
    };
    const joined = (name: string): Expression =>
      overRow(variables, row(variables, name, nameExpression(name, span)), [name]);
    switch (clause.type) {
      case 'identifier':
        variables = [clause.identifier];
        break;
      case 'where_clause':
        apply('Where', over(clause.last));
        break;
      case 'select_clause':
        apply('Select', over(clause.last));
        break;
      case 'group_clause':
        apply('GroupBy', over(clause.last), over(clause.part(0)));
        break;
      case 'order_by_clause':
        for (const [index, key] of clause.parts.entries()) {
          const descending = clause.children[clause.children.indexOf(key) + 1]?.type === 'descending';
          apply(`${index === 0 ? 'OrderBy' : 'ThenBy'}${descending ? 'Descending' : ''}`, over(key));
        }
        break;
      case 'let_clause': {
        const name = clause.part(0).identifier;
        apply('Select', overRow(variables, row(variables, name, lower(clause.last))));
        variables = [...variables, name];
        break;
      }
      case 'from_clause': {
        const [name, inner] = rangeOf(clause);
        // A type that is no sequence may have only `SelectMany`, which then does the selecting too.
        const selected = clauses[0]?.type === 'select_clause' ? clauses.shift()?.last : undefined;
        apply(
          'SelectMany',
          overRow(variables, inner),
          selected ? overRow(variables, lower(selected), [name]) : joined(name),
        );
        variables = [...variables, name];
        break;
      }
      default: {
        const [name, inner] = rangeOf(clause);
        const group = clause.find('join_into_clause')?.last.identifier;
        const innerKey = overRow([name], lower(clause.after('equals') ?? clause));
        apply(group ? 'GroupJoin' : 'Join', inner, over(clause.after('on')), innerKey, joined(group ?? name));
        variables = [...variables, group ?? name];
      }
    }
  }
  return source;
}
