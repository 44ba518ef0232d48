// The checks on code that should throw, or should not.

import { type Call, Pending, type Steps, type Type, type Value } from '../../runtime/declarations.js';
import { defineType } from '../../runtime/define.js';
import { startTask } from '../../runtime/driver.js';
import { CsException } from '../../runtime/exceptions.js';
import { Delegate, Native } from '../../runtime/objects.js';
import { toText } from '../../runtime/protocols.js';
import { callMethod } from '../../runtime/reflection.js';
import type { Body, Rows } from '../../runtime/rows.js';
import { currentRun } from '../../runtime/run.js';
import { invalidOperation } from '../../runtime/standard-exceptions.js';
import { awaitTask } from '../../runtime/steps.js';
import type { Task } from '../../runtime/task.js';
import { predicateOf } from '../collections/items.js';
import { callToEnd } from '../tasks/calling.js';
import { show, showType } from '../xunit/display.js';
import { Asserted, assertionsType, becauseParameters, fail, type Miss, reasonOf } from './checks.js';
import { referenceChecks, typeArgument } from './objects.js';
import { fitsLoosely } from './strings.js';

/** What a check gives: its miss, if it has one, and the value that the chain goes on with. */
type Result = [miss: Miss | undefined, next: Value];

/** Checks inside the code throw as they would outside any scope. */
function* attempt(code: Delegate): Steps<{ thrown?: CsException; result?: Value }> {
  const run = currentRun();
  const { ambient } = run;
  run.ambient = undefined;
  try {
    return { result: yield* callToEnd(code) };
  } catch (thrown) {
    if (thrown instanceof CsException) return { thrown };
    throw thrown;
  } finally {
    run.ambient = ambient;
  }
}

/** The exception if it is of this type, or else one that an `AggregateException` holds. */
function among(thrown: CsException, type: Type): CsException | undefined {
  if (thrown.type.is(type) && (thrown.inners.length === 0 || type.name === 'AggregateException')) return thrown;
  return thrown.inners.map((inner) => among(inner, type)).find(Boolean) ?? (thrown.type.is(type) ? thrown : undefined);
}

function expecting(call: Call, to: string, thrown: CsException | null | undefined, isExact: boolean): Result {
  const type = typeArgument(call);
  const match = thrown && (isExact ? thrown.type === type && thrown : among(thrown, type));
  const expected = showType(type);
  const miss = {
    to: `${to}${isExact ? ' exactly' : ''} ${expected}`,
    expected,
    actual: thrown ? show(thrown) : 'no exception',
  };
  return [match ? undefined : miss, new Asserted(exceptionAssertionsType.of(type), match || null, 'the exception')];
}

const throwing = (isExact: boolean) =>
  function* (call: Call, { value }: Asserted): Steps<Result> {
    return expecting(call, 'throw', (yield* attempt(value as Delegate)).thrown, isExact);
  };

function* notThrowing(call: Call, subject: Asserted): Steps<Result> {
  const { thrown, result = null } = yield* attempt(subject.value as Delegate);
  const [type] = call.typeArguments;
  const unwanted = thrown && (type ? among(thrown, type) : thrown);
  const chain = call.resultType.name === 'Task' ? call.resultType.arg() : call.resultType;
  const miss = unwanted && { to: 'not throw', expected: 'no exception', actual: show(unwanted) };
  return [miss, new Native(chain, { parent: subject, matches: [result] })];
}

type Check = (call: Call, subject: Asserted, argument: never) => Steps<Result> | Result;

/** A row that blocks until its check ends or, if it is declared to give a task, runs the check as that task. */
function row(check: Check, subjectOf = (self: Value): Steps | Value => self): Body {
  return function (this: Call, self: Value, ...args: unknown[]) {
    const call = this;
    const reason = reasonOf(...(args.splice(-2) as [string | null, Value[]]));
    function* steps(): Steps {
      const given = subjectOf(self);
      const subject = (
        given !== null && typeof given === 'object' && 'next' in given ? yield* given : given
      ) as Asserted;
      if (subject.value === null && subject.type.definition !== exceptionAssertionsType) {
        throw invalidOperation('There is no code to run: the subject is null.');
      }
      const outcome = check(call, subject, args[0] as never);
      const [miss, next] = Array.isArray(outcome) ? outcome : yield* outcome;
      if (miss) fail(call, subject, [miss], reason);
      return next;
    }
    return this.resultType.name === 'Task' ? startTask(this.resultType, steps()) : new Pending(steps());
  } as Body;
}

function codeRows(self: string, isAsync: boolean, result?: string): Rows {
  const signature = (gives: string, name: string, generic = ''): string =>
    `${isAsync ? `Task<${gives}> ${name}Async` : `${gives} ${name}`}${generic}(${becauseParameters})`;
  const and = `AndConstraint<${self}>`;
  return {
    [signature('ExceptionAssertions<TException>', 'Throw', '<TException>')]: row(throwing(false)),
    [signature('ExceptionAssertions<TException>', 'ThrowExactly', '<TException>')]: row(throwing(true)),
    [signature(result ? `AndWhichConstraint<${self}, ${result}>` : and, 'NotThrow')]: row(notThrowing),
    [signature(and, 'NotThrow', '<TException>')]: row(notThrowing),
  };
}

/** In a scope, the chain goes on with no exception after `Throw` has failed, and has nothing more to say. */
function onThrown(missOf: (thrown: CsException, argument: never, call: Call) => Miss | false): Check {
  return (call, subject, argument) => [
    (subject.value instanceof CsException && missOf(subject.value, argument, call)) || undefined,
    subject,
  ];
}

function textCheck(property: string, to: string, fits: (text: string, wanted: string) => boolean): Check {
  return onThrown((thrown, wanted: string) => {
    const text = toText(callMethod(thrown, property));
    return !fits(text, wanted) && { to: `${to} ${show(wanted)}`, expected: show(wanted), actual: show(text) };
  });
}

const inner =
  (isExact: boolean): Check =>
  (call, { value }) =>
    expecting(call, 'have the inner exception', value instanceof CsException ? value.inner : null, isExact);

/** The result, name and parameters of each check on an exception. */
const thrownChecks: [result: string, name: string, parameter: string, check: Check][] = [
  [
    'TException',
    'WithMessage',
    'string expectedWildcardPattern, ',
    textCheck('Message', 'have a message like', fitsLoosely),
  ],
  [
    'TException',
    'WithParameterName',
    'string paramName, ',
    textCheck('ParamName', 'name the parameter', (a, b) => a === b),
  ],
  [
    'TException',
    'Where',
    'Func<TException, bool> exceptionExpression, ',
    onThrown((thrown, test: Delegate) => !predicateOf(test)(thrown) && { to: 'meet the condition' }),
  ],
  ['TInner', 'WithInnerException', '', inner(false)],
  ['TInner', 'WithInnerExceptionExactly', '', inner(true)],
];

const exceptionAssertionsType: Type = defineType(
  'partial class FluentAssertions.Specialized.ExceptionAssertions<TException>',
  {
    members: () => ({
      'TException And': ({ value }: Asserted) => value,
      'TException Which': ({ value }: Asserted) => value,
      'IEnumerable<TException> Subject': ({ value }: Asserted) => (value === null ? [] : [value]),
      ...Object.fromEntries(
        thrownChecks.map(([result, name, parameter, check]) => [
          `ExceptionAssertions<${result}> ${name}${result === 'TInner' ? '<TInner>' : ''}(${parameter}${becauseParameters})`,
          row(check),
        ]),
      ),
    }),
  },
);

/** The same checks on the task of `ThrowAsync`, and the ways to make code a subject. */
export function codeExtensionRows(): Rows {
  const rows: Rows = {};
  for (const [result, name, parameter, check] of thrownChecks) {
    const generic = result === 'TInner' ? '<TException, TInner>' : '<TException>';
    const parameters = `this Task<ExceptionAssertions<TException>> task, ${parameter}${becauseParameters}`;
    const onLast: Check = (call, ...rest) => check({ ...call, typeArguments: call.typeArguments.slice(-1) }, ...rest);
    rows[`static Task<ExceptionAssertions<${result}>> ${name}${generic}(${parameters})`] = row(onLast, (task) =>
      awaitTask(task as Task),
    );
  }
  function bound(this: Call, subject: Value, action: Delegate): Delegate {
    return new Delegate(this.resultType, () => action.call([subject]));
  }
  return {
    ...rows,
    'static Action Invoking<T>(this T subject, Action<T> action)': bound,
    'static Func<TResult> Invoking<T, TResult>(this T subject, Func<T, TResult> action)': bound,
    'static Func<Task> Awaiting<T>(this T subject, Func<T, Task> action)': bound,
    'static Func<Task<TResult>> Awaiting<T, TResult>(this T subject, Func<T, Task<TResult>> action)': bound,
  };
}

export function actionsType(root: string): Type {
  const itself = (code: Delegate): Delegate => code;
  return defineType(`partial static class ${root}.FluentActions`, {
    members: () => ({
      'static Action Invoking(Action action)': itself,
      'static Func<T> Invoking<T>(Func<T> func)': itself,
      'static Func<Task> Awaiting(Func<Task> action)': itself,
      'static Func<Task<T>> Awaiting<T>(Func<Task<T>> func)': itself,
    }),
  });
}

function codeType(name: string, subject: string, isAsync: boolean, result?: string): Type {
  return assertionsType(`Specialized.${name}`, subject, referenceChecks, {
    rows: () => codeRows(name, isAsync, result),
  });
}

export const exceptionTypes: Type[] = [
  exceptionAssertionsType,
  codeType('ActionAssertions', 'Action', false),
  codeType('FunctionAssertions<T>', 'Func<T>', false, 'T'),
  codeType('NonGenericAsyncFunctionAssertions', 'Func<Task>', true),
  codeType('GenericAsyncFunctionAssertions<T>', 'Func<Task<T>>', true, 'T'),
];
