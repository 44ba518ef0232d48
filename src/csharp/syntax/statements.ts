import type { CatchClause, Declarator, Statement, StatementOf, SwitchSection } from './ast.js';
import { lowerMethod, modifiersOf } from './declarations.js';
import { lowerDesignation, lowerExpression, lowerOptional } from './expressions.js';
import { lowerCase } from './patterns.js';
import type { SyntaxNode } from './source.js';
import { lowerType, namedType } from './type-names.js';

export function lowerBlock(node: SyntaxNode): StatementOf<'block'> {
  return { kind: 'block', span: node.span, body: node.parts.flatMap(lowerStatements) };
}

export function lowerDeclarator(node: SyntaxNode): Declarator {
  return { name: node.first.identifier, span: node.first.span, value: lowerOptional(node.after('=')) };
}

/** The body of an `if` or a loop, which is a scope of its own even without braces. */
function embedded(node: SyntaxNode): Statement {
  return node.type === 'block' ? lowerBlock(node) : { kind: 'block', span: node.span, body: lowerStatements(node) };
}

function variables(node: SyntaxNode, modifiers: string[]): Statement {
  const { span, first } = node;
  const declarator = node.part(1);
  // The grammar can take `await task;` for the declaration of a variable of type `await`.
  if (first.text === 'await') {
    return { kind: 'expression', span, value: { kind: 'await', span, operand: lowerExpression(declarator.first) } };
  }
  if (first.type === 'ref_type' && declarator.last.type === 'ref_expression') {
    const value = lowerExpression(declarator.last.last);
    return { kind: 'alias', span: declarator.first.span, name: declarator.first.identifier, value };
  }
  const type = lowerType(first);
  if (declarator.first.type !== 'tuple_pattern') {
    return {
      kind: 'variables',
      span,
      type,
      modifiers,
      declarators: node.all('variable_declarator').map(lowerDeclarator),
    };
  }
  const [target, value] = [lowerDesignation(declarator.first, type), lowerExpression(declarator.last)];
  return { kind: 'expression', span, value: { kind: 'assign', span, operator: '', target, value } };
}

function simpleStatement(node: SyntaxNode): Statement {
  if (node.type === 'variable_declaration') return variables(node, []);
  return { kind: 'expression', span: node.span, value: lowerExpression(node) };
}

function declarationModifiers(node: SyntaxNode): string[] {
  return [...modifiersOf(node), ...['using', 'await'].filter((word) => node.find(word))];
}

function usingStatement(node: SyntaxNode): Statement {
  const { span } = node;
  const resource = node.part(0);
  if (resource.type === 'null_literal') return embedded(node.last);
  const modifiers = declarationModifiers(node);
  const held: Statement =
    resource.type === 'variable_declaration'
      ? variables(resource, modifiers)
      : {
          kind: 'variables',
          span,
          modifiers,
          type: namedType('var', span),
          declarators: [{ name: '<resource>', span, value: lowerExpression(resource) }],
        };
  return { kind: 'block', span, body: [held, embedded(node.last)] };
}

function switchSections(body: SyntaxNode): SwitchSection[] {
  const sections: SwitchSection[] = [];
  for (const node of body.parts) {
    const label = node.first.type === 'default' ? undefined : lowerCase(node);
    const colon = node.find(':')?.start ?? 0;
    const statements = node.parts.filter((part) => part.start > colon).flatMap(lowerStatements);
    const open = sections.at(-1)?.body.length === 0 ? sections.pop() : undefined;
    sections.push({ labels: [...(open?.labels ?? []), label], body: statements, span: node.first.span });
  }
  return sections;
}

function catchClause(node: SyntaxNode): CatchClause {
  const caught = node.find('catch_declaration');
  return {
    type: caught && lowerType(caught.field('type')),
    name: caught?.optional('name')?.identifier,
    filter: lowerOptional(node.find('catch_filter_clause')?.part(0)),
    body: lowerBlock(node.last),
  };
}

function loop(node: SyntaxNode): Statement {
  const clauses = (role: string): Statement[] => node.parts.filter((part) => part.role === role).map(simpleStatement);
  return {
    kind: 'loop',
    span: node.first.span,
    setup: clauses('initializer'),
    condition: lowerOptional(node.optional('condition')),
    steps: clauses('update'),
    body: embedded(node.field('body')),
    bodyFirst: node.type === 'do_statement',
  };
}

function lowerStatement(node: SyntaxNode): Statement {
  const { span } = node;
  const value = (): StatementOf<'return'>['value'] => lowerOptional(node.parts[0]);
  switch (node.type) {
    case 'block':
      return lowerBlock(node);
    case 'empty_statement':
      return node.source.hiddenStatements.get(node.start) ?? lowerBlock(node);
    case 'expression_statement':
      return simpleStatement(node.first);
    case 'local_declaration_statement':
      return variables(node.part(-1), declarationModifiers(node));
    case 'local_function_statement':
      return { kind: 'function', span, declaration: lowerMethod(node) };
    case 'if_statement': {
      const alternative = node.optional('alternative');
      const [condition, whenTrue] = [lowerExpression(node.field('condition')), embedded(node.field('consequence'))];
      return { kind: 'if', span, condition, whenTrue, whenFalse: alternative && embedded(alternative) };
    }
    case 'for_statement':
    case 'while_statement':
    case 'do_statement':
      return loop(node);
    case 'foreach_statement': {
      const [type, left] = [node.optional('type'), node.field('left')];
      const target = type ? lowerDesignation(left, lowerType(type)) : lowerExpression(left);
      const source = lowerExpression(node.field('right'));
      return { kind: 'foreach', span, target, source, body: embedded(node.last), isAsync: node.first.type === 'await' };
    }
    case 'switch_statement':
      return { kind: 'switch', span, operand: lowerExpression(node.part(0)), sections: switchSections(node.last) };
    case 'try_statement': {
      const cleanup = node.find('finally_clause');
      const catches = node.all('catch_clause').map(catchClause);
      return {
        kind: 'try',
        span,
        body: lowerBlock(node.field('body')),
        catches,
        cleanup: cleanup && lowerBlock(cleanup.last),
      };
    }
    case 'using_statement':
      return usingStatement(node);
    case 'lock_statement': {
      // Scripts run on one thread, so a lock has only to evaluate its operand.
      const declarators = [{ name: '<lock>', span, value: value() }];
      const held: Statement = { kind: 'variables', span, modifiers: [], type: namedType('object', span), declarators };
      return { kind: 'block', span, body: [held, embedded(node.last)] };
    }
    case 'checked_statement':
      return { ...lowerBlock(node.last), checked: node.first.type === 'checked' };
    case 'return_statement':
      return { kind: 'return', span, value: value() };
    case 'yield_statement':
      return { kind: 'yield', span, value: value() };
    case 'throw_statement':
      return { kind: 'throw', span, value: value() };
    case 'break_statement':
      return { kind: 'break', span };
    case 'continue_statement':
      return { kind: 'continue', span };
    case 'goto_statement':
      if (node.find('case')) return { kind: 'goto', span, label: undefined, value: value() };
      return { kind: 'goto', span, label: node.parts[0]?.identifier, value: undefined };
    default:
      return node.refuse();
  }
}

/** One statement, after any labels that it has. */
export function lowerStatements(node: SyntaxNode): Statement[] {
  if (node.type !== 'labeled_statement') return [lowerStatement(node)];
  return [{ kind: 'label', span: node.first.span, name: node.first.identifier }, ...lowerStatements(node.last)];
}
