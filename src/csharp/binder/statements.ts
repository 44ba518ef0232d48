import type { Span } from '../../model/span.js';
import type { Type, Value } from '../runtime/declarations.js';
import { findMembers } from '../runtime/member.js';
import { defaultOf } from '../runtime/objects.js';
import { types } from '../runtime/types.js';
import type { Declarator, Statement, StatementOf } from '../syntax/ast.js';
import { type Action, evaluating, inOwnFrame, sequence, withCleanup } from './actions.js';
import { inferredType, referenceArgument } from './assignment.js';
import { bindIf, bindSwitch, bindTry, caseLabel } from './branches.js';
import { callMethod } from './calls.js';
import { type Code, choose, compute, constant, type Frame, immediate, notNull, retyped } from './code.js';
import { convert } from './convert.js';
import { dropped, hasEffect } from './dropped.js';
import { CompileError } from './errors.js';
import { awaiting, bindExpression, throwing } from './expressions.js';
import { canFinish } from './flow.js';
import { declareFunction } from './functions.js';
import { yielding } from './iterators.js';
import { bindForeach, bindLoop } from './loops.js';
import { isVar, resolveType } from './resolve-type.js';
import {
  declare,
  declareLocal,
  nested,
  noteIrregularFlow,
  readVariable,
  type Scope,
  type Variable,
  writeVariable,
} from './scope.js';
import { vacate } from './unassigned.js';

const nothing = constant(null);

/** Records a `return`. Its value is converted later, when the function's result type is known. */
export function returning(value: Code | undefined, scope: Scope, span: Span): Action {
  const index = (scope.routine?.returns.push({ value, span }) ?? 0) - 1;
  const converted = (frame: Frame): Code => frame.activation.returns[index] ?? nothing;
  return evaluating({ type: types.object, run: (frame) => converted(frame).run(frame) }, span, 'return');
}

/** The type and first value of a variable. `announce` is told the type before the value is bound, if it is written. */
export function bindDeclarator(
  { type: typeNode, modifiers }: StatementOf<'variables'>,
  { name, value, span }: Declarator,
  scope: Scope,
  announce?: (type: Type) => void,
): Code {
  const written = isVar(typeNode) ? undefined : resolveType(typeNode, scope);
  if (written) announce?.(written);
  if (!value && written) return immediate(written, () => defaultOf(written));
  if (!value) throw new CompileError(`'var ${name}' needs a value.`, span);
  const code = bindExpression(value, scope);
  const converted = convert(code, written ?? inferredType(code, value.span), value.span);
  if (!modifiers.includes('const')) return { ...converted, constant: undefined };
  if (converted.constant === undefined)
    throw new CompileError(`The value of the constant '${name}' must be constant.`, value.span);
  return converted;
}

function bindVariables(node: StatementOf<'variables'>, scope: Scope): Action {
  const actions = node.declarators.map((declarator) => {
    const { name, span } = declarator;
    let variable: Variable | undefined;
    const announce = (type: Type): void => {
      variable = declareLocal(scope, name, type, span);
    };
    const value = bindDeclarator(node, declarator, scope, announce);
    if (value.constant !== undefined)
      variable = declare(scope, name, value.type, span, { constant: value.constant, readOnly: true });
    variable ??= declareLocal(scope, name, value.type, span);
    if (declarator.value) return evaluating(writeVariable(scope, variable, value), span);
    // Local functions are bound last and may assign to it, and a struct may be filled field by field.
    const isTracked =
      (!value.type.isValueType || value.type.keyword) &&
      !scope.block.chain.some((block) => block.parent && block.members.size > 0);
    if (isTracked) variable.unassignedIn = scope.routine;
    return evaluating(vacate(variable, scope), span);
  });
  return sequence(actions);
}

function bindAlias({ name, value, span }: StatementOf<'alias'>, scope: Scope): Action {
  const { code, reference } = referenceArgument(value, scope);
  const target = reference?.(code.type) ?? code;
  const { slot } = declare(scope, name, code.type, span);
  const point = ([ref = null]: Value[], frame: Frame): Value => {
    frame.values[slot] = ref;
    return null;
  };
  return evaluating(compute(types.void, [target], point), span);
}

function disposal(variable: Variable, isAsync: boolean, scope: Scope, span: Span): Action {
  const held = readVariable(scope, variable);
  const resource = retyped(held, held.type.underlying);
  const name = isAsync && findMembers(resource.type, 'DisposeAsync').length > 0 ? 'DisposeAsync' : 'Dispose';
  const call = callMethod(resource, name, [], scope, span);
  return evaluating(choose(notNull(held), name === 'Dispose' ? call : awaiting(call, scope, span), nothing), span);
}

/** The statements of one block. `bindOne` lets a script's top level bind them its own way. */
export function bindStatements(statements: Statement[], outer: Scope, bindOne = bindStatement): Action {
  const names = statements.flatMap((statement) => (statement.kind === 'label' ? [`label ${statement.name}`] : []));
  const scope = names.length > 0 ? { ...outer, exits: [...(outer.exits ?? []), ...names] } : outer;
  if (names.length > 0) noteIrregularFlow(scope);
  for (const statement of statements) if (statement.kind === 'function') declareFunction(statement.declaration, scope);
  const bindFrom = (start: number): Action => {
    const actions: Action[] = [];
    const labels = new Map<string, number>();
    for (const [offset, statement] of statements.slice(start).entries()) {
      if (statement.kind === 'label') labels.set(`label ${statement.name}`, actions.length);
      if (statement.kind === 'label' || statement.kind === 'function') continue;
      actions.push(bindOne(statement, scope));
      if (start + offset + 1 < statements.length && !canFinish([statement])) noteIrregularFlow(scope);
      if (statement.kind !== 'variables' || !statement.modifiers.includes('using')) continue;
      const cleanups = statement.declarators.flatMap(({ name, span }) => {
        const variable = scope.block.variables.get(name);
        return variable ? disposal(variable, statement.modifiers.includes('await'), scope, span) : [];
      });
      actions.push(cleanups.reduceRight(withCleanup, bindFrom(start + offset + 1)));
      break;
    }
    return sequence(actions, labels);
  };
  return bindFrom(0);
}

function jumping(to: string, scope: Scope, span: Span): Action {
  if (!scope.exits?.includes(to))
    throw new CompileError(`There is nowhere for '${to.replace(/^label /, 'goto ')}' to go from here.`, span);
  return evaluating(nothing, span, to);
}

function bindThrow({ value, span }: StatementOf<'throw'>, scope: Scope): Action {
  const thrown = value ? bindExpression(value, scope) : scope.caught && readVariable(scope, scope.caught);
  if (!thrown) throw new CompileError("A bare 'throw' can only stand inside 'catch'.", span);
  return evaluating(throwing(thrown, span, !value), span);
}

function bindYield({ value, span }: StatementOf<'yield'>, scope: Scope): Action {
  const type = scope.routine?.yields;
  if (!type) throw new CompileError("'yield' needs a method that returns 'IEnumerable<T>'.", span);
  return value
    ? yielding(convert(bindExpression(value, scope), type, value.span))
    : evaluating(nothing, span, 'return');
}

export function bindStatement(node: Statement, scope: Scope): Action {
  const { span } = node;
  switch (node.kind) {
    case 'block':
      return inOwnFrame(bindStatements(node.body, { ...nested(scope), checked: node.checked ?? scope.checked }));
    case 'expression':
      if (hasEffect(node.value)) return evaluating(dropped(node.value, bindExpression(node.value, scope)), span);
      throw new CompileError('This expression does nothing, so it cannot stand as a statement.', span);
    case 'variables':
      return bindVariables(node, scope);
    case 'alias':
      return bindAlias(node, scope);
    case 'if':
      return bindIf(node, scope);
    case 'loop':
      return bindLoop(node, scope);
    case 'foreach':
      return bindForeach(node, scope);
    case 'switch':
      return bindSwitch(node, scope);
    case 'try':
      return bindTry(node, scope);
    case 'return':
      return returning(node.value && bindExpression(node.value, scope), scope, node.value?.span ?? span);
    case 'yield':
      return bindYield(node, scope);
    case 'throw':
      return bindThrow(node, scope);
    case 'goto':
      return jumping(node.label ? `label ${node.label}` : caseLabel(node.value, scope), scope, span);
    default:
      return jumping(node.kind, scope, span);
  }
}
