// The assertions that run a script's code. Each waits for a task that the code gives, so as not to lose its failure.

import { type Call, Pending, type Steps, type Type, type Value } from '../../runtime/declarations.js';
import { startTask } from '../../runtime/driver.js';
import { CsException } from '../../runtime/exceptions.js';
import type { Delegate, TypeObject } from '../../runtime/objects.js';
import { callMethod } from '../../runtime/reflection.js';
import type { Body, Rows } from '../../runtime/rows.js';
import { nullArgument } from '../../runtime/standard-exceptions.js';
import { types } from '../../runtime/types.js';
import { callToEnd } from '../tasks/calling.js';
import { itemsFor } from './contents.js';
import { show, showItems, showType } from './display.js';
import { causedBy, failure, failureSaying, labelled } from './failures.js';

/** What a callback throws. tprun's own faults are no C# exceptions, and pass through. */
function* thrownBy(action: Delegate | null, ...args: Value[]): Steps<CsException | null> {
  if (action === null) throw nullArgument('testCode');
  try {
    yield* callToEnd(action, ...args);
    return null;
  } catch (thrown) {
    if (thrown instanceof CsException) return thrown;
    throw thrown;
  }
}

/** A row that blocks until its steps end or, if it is declared to give a task, runs them as that task. */
function waiting<Args extends unknown[]>(steps: (call: Call, ...args: Args) => Steps): Body {
  return function (this: Call, ...args: Args) {
    const placed = atCallSite(this, steps(this, ...args));
    return this.resultType.name === 'Task' ? startTask(this.resultType, placed) : new Pending(placed);
  } as unknown as Body;
}

function* atCallSite({ span }: Call, steps: Steps): Steps {
  try {
    return yield* steps;
  } catch (thrown) {
    if (thrown instanceof CsException) thrown.span ??= span;
    throw thrown;
  }
}

function* all(_: Call, collection: Value, action: Delegate): Steps {
  const items = itemsFor('All', collection);
  const takesIndex = action.type.members('Invoke')[0]?.parameters.length === 2;
  const failures: { index: number; thrown: CsException }[] = [];
  for (const [index, item] of items.entries()) {
    const thrown = yield* thrownBy(action, item, ...(takesIndex ? [index] : []));
    if (thrown) failures.push({ index, thrown });
  }
  const [first] = failures;
  if (!first) return null;
  const heading = `Assert.All() Failure: ${failures.length} out of ${items.length} items in the collection did not pass.`;
  const lines = failures.map(({ index, thrown }) => [
    `[${index}]`,
    labelled({ Item: show(items[index] ?? null), Error: thrown.message }).join('\n'),
  ]);
  const message = [heading, ...labelled(Object.fromEntries(lines))].join('\n');
  throw causedBy(failureSaying('All', message), first.thrown, `Item ${first.index}`);
}

function* inspect(_: Call, collection: Value, inspectors: Delegate[]): Steps {
  const items = itemsFor('Collection', collection);
  if (items.length !== inspectors.length) {
    throw failure('Collection', 'Mismatched item count', {
      expected: `${inspectors.length} items`,
      actual: `${items.length} items: ${showItems(items)}`,
      lines: {
        Collection: showItems(items),
        'Expected count': `${inspectors.length}`,
        'Actual count': `${items.length}`,
      },
    });
  }
  for (const [index, inspector] of inspectors.entries()) {
    const thrown = yield* thrownBy(inspector, items[index] ?? null);
    if (!thrown) continue;
    const lines = labelled({ Collection: showItems(items), Error: thrown.message });
    const message = ['Assert.Collection() Failure: Item comparison failure', ...lines].join('\n');
    throw causedBy(failureSaying('Collection', message), thrown, `Item ${index}`);
  }
  return null;
}

function* multiple(_: Call, checks: Delegate[]): Steps {
  const failures: CsException[] = [];
  for (const check of checks) {
    const thrown = yield* thrownBy(check);
    if (thrown) failures.push(thrown);
  }
  const [first] = failures;
  if (!first) return null;
  if (failures.length === 1) throw first;
  const thrown = failureSaying('Multiple', 'Assert.Multiple() Failure: Multiple failures were encountered');
  const { assertion } = causedBy(Object.assign(thrown, { inners: failures }), first, 'First');
  const others = failures
    .slice(1)
    .map(({ span, message }) => `\nAlso${span ? ` at line ${span.line}` : ''}: ${message}`);
  if (assertion) assertion.message += others.join('');
  throw thrown;
}

function* expectThrow(name: 'Throws' | 'ThrowsAny', type: Type, action: Delegate, parameter?: string | null): Steps {
  const thrown = yield* thrownBy(action);
  const expected = showType(type);
  if (!thrown) {
    throw failure(name, 'No exception was thrown', { expected, actual: 'no exception', lines: { Expected: expected } });
  }
  if (name === 'Throws' ? thrown.type !== type : !thrown.type.is(type)) {
    const reason = `Exception type was not ${name === 'Throws' ? 'an exact match' : 'compatible'}`;
    const lines = { Expected: expected, Actual: showType(thrown.type) };
    throw Object.assign(failure(name, reason, { expected, actual: show(thrown), lines }), { inner: thrown });
  }
  const named = parameter === undefined ? undefined : callMethod(thrown, 'ParamName');
  if (named === parameter) return thrown;
  const names = { expected: show(parameter ?? null), actual: show(named ?? null) };
  const lines = { Exception: expected, Expected: names.expected, Actual: names.actual };
  throw failure(name, 'Incorrect parameter name', { ...names, lines });
}

/** The signatures of an assertion for each kind of code, and of its `Async` form. `CODE` stands for the code. */
function codeRows(result: string, name: string, rest: string, row: Body): Rows {
  const sync = ['Action', 'Func<object>', 'Func<Task>'].map((code) => `${result} ${name}${rest.replace('CODE', code)}`);
  const signatures = [...sync, `Task<${result}> ${name}Async${rest.replace('CODE', 'Func<Task>')}`];
  return Object.fromEntries(signatures.map((signature) => [`static ${signature}`, row]));
}

const wantedType = (call: Call): Type => call.typeArguments[0] ?? types.object;

export function callbackRows(): Rows {
  const throwsRows = (name: 'Throws' | 'ThrowsAny'): Rows =>
    codeRows(
      'T',
      name,
      '<T>(CODE testCode)',
      waiting((call, code: Delegate) => expectThrow(name, wantedType(call), code)),
    );
  return {
    'static void All<T>(IEnumerable<T> collection, Action<T> action)': waiting(all),
    'static void All<T>(IEnumerable<T> collection, Action<T, int> action)': waiting(all),
    'static Task AllAsync<T>(IEnumerable<T> collection, Func<T, Task> action)': waiting(all),
    'static Task AllAsync<T>(IEnumerable<T> collection, Func<T, int, Task> action)': waiting(all),
    'static void Collection<T>(IEnumerable<T> collection, params Action<T>[] elementInspectors)': waiting(inspect),
    'static Task CollectionAsync<T>(IEnumerable<T> collection, params Func<T, Task>[] elementInspectors)':
      waiting(inspect),
    'static void Multiple(params Action[] checks)': waiting(multiple),
    ...throwsRows('Throws'),
    ...throwsRows('ThrowsAny'),
    ...codeRows(
      'T',
      'Throws',
      '<T>(string paramName, CODE testCode)',
      waiting((call, name: string | null, code: Delegate) => expectThrow('Throws', wantedType(call), code, name)),
    ),
    ...codeRows(
      'Exception',
      'Throws',
      '(Type exceptionType, CODE testCode)',
      waiting((_, type: TypeObject, code: Delegate) => expectThrow('Throws', type.target, code)),
    ),
  };
}

export function recordRows(): Rows {
  return codeRows(
    'Exception',
    'Exception',
    '(CODE testCode)',
    waiting((_, code: Delegate) => thrownBy(code)),
  );
}
