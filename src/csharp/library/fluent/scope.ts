// `AssertionScope`, which gathers failures and reports them together.

import type { Steps, Type, Value } from '../../runtime/declarations.js';
import { defineType } from '../../runtime/define.js';
import { assertionFailure, CsException } from '../../runtime/exceptions.js';
import { Native } from '../../runtime/objects.js';
import { currentRun } from '../../runtime/run.js';

export const failureType = 'Xunit.Sdk.XunitException';

/** The run watches it as it does a failed task, so that a scope which is never disposed loses nothing. */
class Scope {
  readonly status = 'faulted';
  observed = false;
  readonly failures: CsException[] = [];
  private readonly outer = openScope();

  constructor(readonly context: string | null = null) {
    currentRun().ambient = this;
  }

  get exceptions(): CsException[] {
    return this.failures.length > 0 ? [together(this.failures)] : [];
  }

  get nearestOpen(): Scope | undefined {
    return this.observed ? this.outer?.nearestOpen : this;
  }

  close(): CsException[] {
    this.observed = true;
    return this.failures.splice(0);
  }
}

function openScope(): Scope | undefined {
  const { ambient } = currentRun();
  return ambient instanceof Scope ? ambient.nearestOpen : undefined;
}

/** One failure that stands at the place of the first, shows its values, and lists the others. */
export function together(failures: CsException[]): CsException {
  const [first, ...others] = failures;
  if (first && others.length === 0) return first;
  const also = others.map(({ span, message }) => `Also${span ? ` at line ${span.line}` : ''}: ${message}`);
  const thrown = assertionFailure(failureType, failures.map(({ message }) => message).join('\n'), {
    ...first?.assertion,
    message: [first?.assertion?.message ?? first?.message, ...also].join('\n'),
  });
  return Object.assign(thrown, { span: first?.span, hint: first?.hint });
}

/** Throws the failures, unless a scope is open to take them. */
export function report(failures: CsException[]): void {
  const scope = openScope();
  if (!scope && failures.length > 0) throw together(failures);
  for (const failure of failures) scope?.failures.push(failure);
}

/** What an open scope calls the subjects of its checks. */
export function scopeContext(): string | null {
  return openScope()?.context ?? null;
}

/** The failures of a script's own checks, for an assertion that runs them. */
export function* failuresOf(steps: Steps): Steps<CsException[]> {
  const scope = new Scope();
  currentRun().watch(scope);
  yield* closedOnError(scope, steps);
  return scope.close();
}

/** An exception that follows a failed check, as one on a null does, must not hide that check. */
function* closedOnError(scope: Scope, steps: Steps): Steps<void> {
  try {
    yield* steps;
  } catch (thrown) {
    if (!(thrown instanceof CsException) || scope.failures.length === 0) {
      scope.close();
      throw thrown;
    }
  }
}

function open(type: Type, context: string | null = null): Value {
  const scope = new Scope(context);
  currentRun().watch(scope);
  return new Native(type, scope);
}

export function scopeType(root: string): Type {
  return defineType(`partial sealed class ${root}.Execution.AssertionScope : IDisposable`, {
    members: () => ({
      'new()': open,
      'new(string context)': open,
      'bool HasFailures()': ({ state }: Native<Scope>) => state.failures.length > 0,
      'string[] Discard()': ({ state }: Native<Scope>) => state.failures.splice(0).map(({ message }) => message),
      'void Dispose()': ({ state }: Native<Scope>) => report(state.close()),
    }),
  });
}
