// The assertions that run a script's code. Each waits for a task that the code gives, so as not to lose its failure.

import type { Call, Steps, Type, Value } from '../../runtime/declarations.js';
import { assertionFailure, CsException } from '../../runtime/exceptions.js';
import type { Delegate, TypeObject } from '../../runtime/objects.js';
import { nullArgument } from '../../runtime/standard-exceptions.js';
import { awaitTask } from '../../runtime/steps.js';
import { Task } from '../../runtime/task.js';
import { callToEnd } from '../tasks/calling.js';
import { show, showType } from '../xunit/display.js';
import { causedBy } from '../xunit/failures.js';
import { type Assertions, declaredType, headingOf, Mismatch, refusing } from './assertions.js';

type Code = Delegate | Task | null;

function* attempt(code: Code, ...args: Value[]): Steps<{ result?: Value; thrown?: CsException }> {
  if (code === null) throw nullArgument('actual');
  try {
    return { result: yield* code instanceof Task ? awaitTask(code) : callToEnd(code, ...args) };
  } catch (thrown) {
    if (thrown instanceof CsException) return { thrown };
    throw thrown;
  }
}

function* expectThrow(code: Code, type: Type, isExact: boolean): Steps {
  const { thrown } = yield* attempt(code);
  if (thrown && (isExact ? thrown.type === type : thrown.type.is(type))) return thrown;
  throw new Mismatch(showType(type), thrown ? show(thrown) : 'no exception', { inner: thrown });
}

/** A type argument accepts derived exceptions too. */
function throws(this: Call, code: Code): Steps {
  return expectThrow(code, declaredType(this), false);
}

function throwsExactly(code: Code, type: TypeObject): Steps {
  return expectThrow(code, type.target, true);
}

function* completes(code: Code): Steps {
  const { result = null, thrown } = yield* attempt(code);
  if (thrown) throw new Mismatch('no exception', show(thrown), { inner: thrown });
  return result;
}

/** `Should.Throw(code)` or, as extensions, `code.ShouldThrow()`. */
export function throwRows(asExtensions: boolean): Assertions {
  const [should, self] = asExtensions ? ['Should', 'this '] : ['', ''];
  const timeout = refusing('timeoutAfter');
  const rows: Assertions = {};
  for (const code of ['Action', 'Func<object>', 'Task', 'Func<Task>']) {
    const start = `(${self}${code} actual`;
    rows[`T ${should}Throw<T>${start}, ...)`] = throws;
    rows[`Exception ${should}Throw${start}, Type exceptionType, ...)`] = throwsExactly;
    rows[`Exception ${should}Throw${start}, string customMessage, Type exceptionType)`] = (
      code: Code,
      _: string,
      type: TypeObject,
    ) => throwsExactly(code, type);
    if (!code.includes('Task')) continue;
    rows[`T ${should}Throw<T>${start}, TimeSpan timeoutAfter, ...)`] = timeout;
    rows[`Exception ${should}Throw${start}, TimeSpan timeoutAfter, Type exceptionType, ...)`] = timeout;
    const asyncStart = code === 'Task' ? `(${self}Task task` : start;
    rows[`Task<T> ${should}ThrowAsync<T>${asyncStart}, ...)`] = throws;
    rows[`Task<Exception> ${should}ThrowAsync${asyncStart}, Type exceptionType, ...)`] = throwsExactly;
    rows[`Task ${should}NotThrowAsync${asyncStart}, ...)`] = completes;
  }
  for (const code of ['Action', 'Task', 'Func<Task>', 'Func<T>', 'Task<T>', 'Func<Task<T>>']) {
    const name = code.includes('<T>') ? `T ${should}NotThrow<T>` : `void ${should}NotThrow`;
    rows[`${name}(${self}${code} action, ...)`] = completes;
    if (code.includes('Task')) rows[`${name}(${self}${code} action, TimeSpan timeoutAfter, ...)`] = timeout;
    if (!asExtensions) {
      rows[`${name.replace('NotThrow', 'CompleteIn')}(${code} action, TimeSpan timeout, ...)`] = refusing('CompleteIn');
    }
  }
  return rows;
}

function* satisfyAll(conditions: Delegate[], args: Value[], customMessage?: string | null): Steps {
  const failures: CsException[] = [];
  for (const condition of conditions) {
    const { thrown } = yield* attempt(condition, ...args);
    if (thrown) failures.push(thrown);
  }
  const [first, ...others] = failures;
  if (!first) return null;
  const heading = headingOf('ShouldSatisfyAllConditions', customMessage);
  const message = [heading, ...failures.map((failure) => failure.message)].join('\n');
  const thrown = assertionFailure('Shouldly.ShouldAssertException', message);
  const { assertion } = causedBy(thrown, first, `${failures.length} of ${conditions.length} did not hold. First`);
  for (const { span, message } of others) {
    if (assertion) assertion.message += `\nAlso${span ? ` at line ${span.line}` : ''}: ${message}`;
  }
  throw thrown;
}

export function conditionRows(): Assertions {
  const rows: Assertions = {};
  for (const [start, action] of [
    ['<T>(this T actual', 'Action<T>'],
    ['(this object actual', 'Action'],
  ]) {
    const argsOf = (actual: Value): Value[] => (action === 'Action' ? [] : [actual]);
    const name = `void ShouldSatisfyAllConditions${start}`;
    rows[`${name}, params ${action}[] conditions)`] = (actual: Value, conditions: Delegate[]) =>
      satisfyAll(conditions, argsOf(actual));
    rows[`${name}, string customMessage, params ${action}[] conditions)`] = (
      actual: Value,
      message: string | null,
      conditions: Delegate[],
    ) => satisfyAll(conditions, argsOf(actual), message);
  }
  return rows;
}
