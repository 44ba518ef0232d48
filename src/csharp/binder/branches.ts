import type { Steps, Type, Value } from '../runtime/declarations.js';
import { CsException } from '../runtime/exceptions.js';
import { toNumber } from '../runtime/numbers.js';
import { toText } from '../runtime/protocols.js';
import { typeNamed } from '../runtime/registry.js';
import { currentRun, type Guard } from '../runtime/run.js';
import { settle } from '../runtime/steps.js';
import type { CatchClause, Expression, Statement, StatementOf } from '../syntax/ast.js';
import { type Action, type Flow, runSequence, withCleanup } from './actions.js';
import { type Code, constant, Frame } from './code.js';
import { CompileError } from './errors.js';
import { bindCondition, bindValue } from './expressions.js';
import { canFinish, contains, noteConstant } from './flow.js';
import { declareFunction } from './functions.js';
import { bindCase } from './patterns.js';
import { resolveType } from './resolve-type.js';
import { declare, nested, noteIrregularFlow, readVariable, type Scope, temporary } from './scope.js';
import { bindStatement, bindStatements } from './statements.js';

function* runIf(condition: Code, whenTrue: Action, whenFalse: Action | undefined, frame: Frame): Flow {
  const branch = (condition.now ? condition.now(frame) : yield* condition.run(frame)) ? whenTrue : whenFalse;
  return branch && (yield* branch(frame));
}

export function bindIf(node: StatementOf<'if'>, scope: Scope): Action {
  const condition = bindCondition(node.condition, scope);
  const whenTrue = bindStatement(node.whenTrue, scope);
  const whenFalse = node.whenFalse && bindStatement(node.whenFalse, scope);
  return (frame) => runIf(condition, whenTrue, whenFalse, frame);
}

/** The label to which `goto case` or `goto default` jumps. */
export function caseLabel(value: Expression | undefined, scope: Scope): string {
  if (!value) return 'default';
  const { type, constant: label = null } = bindValue(value, scope);
  return `case ${type.kind === 'enum' ? toNumber(label) : toText(label)}`;
}

interface Switch {
  input: Code;
  /** In the order in which they are tried, each with its section. */
  tests: [Code, number][];
  sections: Action[];
  labels: Map<string, number>;
}

function* runSwitch({ input, tests, sections, labels }: Switch, outer: Frame): Flow {
  const frame = new Frame(outer, [yield* input.run(outer)]);
  let start = labels.get('default');
  for (const [test, section] of tests) {
    if (!(yield* test.run(frame))) continue;
    start = section;
    break;
  }
  const jump = start === undefined ? undefined : yield* runSequence(sections, labels, frame, start);
  return jump?.to === 'break' ? undefined : jump;
}

/** The statements of a section, cut before each label, since any other section may jump there. */
function stretchesOf(body: Statement[]): Statement[][] {
  const stretches: Statement[][] = [[]];
  for (const statement of body) {
    if (statement.kind === 'label') stretches.push([]);
    if (statement.kind !== 'function') stretches.at(-1)?.push(statement);
  }
  return stretches;
}

export function bindSwitch(node: StatementOf<'switch'>, outer: Scope): Action {
  const input = bindValue(node.operand, outer);
  const labels = new Map<string, number>();
  const usesGoto = contains(node, 'goto');
  if (input.constant !== undefined) noteConstant(node.operand, input.constant);
  if (usesGoto || input.constant !== undefined) noteIrregularFlow(outer);
  let count = 0;
  const laidOut = node.sections.map((section) => {
    const [start, stretches] = [count, stretchesOf(section.body)];
    for (const label of section.labels) {
      if (!label) labels.set(caseLabel(undefined, outer), start);
      else if (usesGoto && label.pattern.kind === 'constant' && !label.guard)
        labels.set(caseLabel(label.pattern.value, outer), start);
    }
    for (const [first] of stretches) {
      if (first?.kind === 'label') labels.set(`label ${first.name}`, count);
      count++;
    }
    return { section, start, stretches };
  });
  const scope = { ...nested(outer), exits: [...(outer.exits ?? []), 'break', ...labels.keys()] };
  const { variables } = scope.block;
  const value = readVariable(scope, temporary(scope, input.type));
  const tests: Switch['tests'] = [];
  for (const statement of node.sections.flatMap(({ body }) => body))
    if (statement.kind === 'function') declareFunction(statement.declaration, scope);
  const sections = laidOut.flatMap(({ section, start, stretches }) => {
    const known = variables.size;
    for (const label of section.labels) if (label) tests.push([bindCase(value, label, scope), start]);
    const captured = [...variables.keys()].slice(known);
    const actions = stretches.map((stretch) => bindStatements(stretch, scope));
    if (canFinish(section.body))
      throw new CompileError('Control cannot fall out of this case.', section.span, "End it with 'break'.");
    // A pattern's variables belong to its own section; other locals are shared by all.
    for (const name of captured) variables.delete(name);
    return actions;
  });
  return (frame) => runSwitch({ input, tests, sections, labels }, frame);
}

interface Handler {
  type: Type;
  filter: Code;
  body: Action;
}

function bindHandler({ type: typeNode, name, filter, body }: CatchClause, scope: Scope): Handler {
  const base = typeNamed('Exception');
  const type = typeNode ? resolveType(typeNode, scope) : base;
  if (!type.is(base)) throw new CompileError(`'${type}' is not an exception.`, typeNode?.span);
  const inner = nested(scope);
  const caught = temporary(inner, type);
  if (name) declare(inner, name, type, typeNode?.span);
  return {
    type,
    filter: filter ? bindCondition(filter, inner) : constant(true),
    body: bindStatement(body, { ...inner, caught }),
  };
}

const catchesAll: Guard = () => settle(true);

/** A filter that throws counts as false. */
function* passes(filter: Code, frame: Frame): Steps<Value> {
  const { guards } = currentRun();
  guards.push(catchesAll);
  try {
    return yield* filter.run(frame);
  } catch (thrown) {
    if (thrown instanceof CsException) return false;
    throw thrown;
  } finally {
    guards.pop();
  }
}

/** The body of the first handler that takes the exception, not yet started. */
function* chooseHandler(handlers: Handler[], thrown: CsException, frame: Frame): Steps<Flow | undefined> {
  for (const { type, filter, body } of handlers) {
    const inner = new Frame(frame, [thrown, thrown]);
    if (thrown.type.is(type) && (yield* passes(filter, inner))) return runSequence([body], undefined, inner);
  }
  return undefined;
}

function* runTry(body: Action, handlers: Handler[], frame: Frame): Flow {
  const { guards } = currentRun();
  let latest: { thrown: CsException; handling: Flow | undefined } | undefined;
  function* handlingOf(thrown: CsException): Steps<Flow | undefined> {
    if (latest?.thrown !== thrown) latest = { thrown, handling: yield* chooseHandler(handlers, thrown, frame) };
    return latest.handling;
  }
  let failure: unknown;
  guards.push(handlingOf);
  try {
    return yield* body(frame);
  } catch (thrown) {
    failure = thrown;
  } finally {
    guards.pop();
  }
  const handling = failure instanceof CsException ? yield* handlingOf(failure) : undefined;
  if (!handling) throw failure;
  return yield* handling;
}

export function bindTry(node: StatementOf<'try'>, scope: Scope): Action {
  const body = bindStatement(node.body, scope);
  const handlers = node.catches.map((clause) => bindHandler(clause, scope));
  const guarded: Action = (frame) => runTry(body, handlers, frame);
  return node.cleanup ? withCleanup(guarded, bindStatement(node.cleanup, { ...scope, exits: [] })) : guarded;
}
