// Running C# for the runner: a script's top level, and later calls into it.

import { runCall, runCallSync, runScript, type ScriptSource } from '../../csharp/index.js';
import { CsException } from '../../csharp/runtime/exceptions.js';
import type { Call } from '../../csharp/runtime/member.js';
import type { Value } from '../../csharp/runtime/objects.js';
import { currentRun, type RunOptions } from '../../csharp/runtime/run.js';
import { invalidOperation } from '../../csharp/runtime/standard-exceptions.js';
import type { Outcome } from '../../csharp/runtime/steps.js';
import { Fault, toFault } from '../../model/fault.js';
import type { Span } from '../../model/span.js';
import type { ScriptHost } from '../host.js';

/** The host of the script that called this row. Read it before any `await`. */
export function currentHost(): ScriptHost {
  return currentRun().options.host as ScriptHost;
}

/** Where a row was called. A call through reflection has no place of its own. */
export function siteOf(call: Call): Span {
  const span = call.span ?? currentRun().span;
  if (!span) throw new Error('A call has no place');
  return span;
}

/** For a request that the host may refuse. TeaPie throws there, so a script may catch it. */
export function askHost<Result>(ask: (host: ScriptHost) => Result): Result {
  try {
    return ask(currentHost());
  } catch (thrown) {
    if (!(thrown instanceof Fault)) throw thrown;
    if (thrown.cause instanceof CsException) throw thrown.cause;
    if (thrown.kind !== 'usage' && thrown.kind !== 'variable') throw thrown;
    throw Object.assign(invalidOperation(thrown.message), { hint: thrown.details.hint });
  }
}

/** `Console` writes pieces, and the host takes lines. `flush` gives it a last line that has no end. */
function optionsFor(host: ScriptHost): RunOptions & { flush(): void } {
  let rest = '';
  return {
    host,
    timeLimitMs: host.timeLimitMs,
    signal: host.signal,
    write(text) {
      const lines = text.split(/\r?\n/);
      lines[0] = rest + lines[0];
      rest = lines.pop() ?? '';
      for (const line of lines) host.log('info', line);
    },
    flush() {
      if (rest !== '') host.log('info', rest);
    },
  };
}

export async function runTopLevel(
  source: ScriptSource,
  globals: Record<string, Value>,
  host: ScriptHost,
): Promise<Value> {
  const options = optionsFor(host);
  try {
    return await runScript(source, globals, { ...options, warn: (problem) => host.warn(problem) });
  } finally {
    options.flush();
  }
}

/** Calls what a script has registered. `span` is where it did so. */
export class Callbacks {
  readonly host = currentHost();
  readonly span: Span;

  constructor(registration: Call) {
    this.span = siteOf(registration);
  }

  async run(start: () => Outcome, rethrow = (thrown: unknown): unknown => thrown): Promise<Value> {
    const options = optionsFor(this.host);
    try {
      return await runCall(start, options);
    } catch (thrown) {
      throw toFault(rethrow(thrown), this.span);
    } finally {
      options.flush();
    }
  }

  runSync(start: () => Outcome): Value {
    const options = optionsFor(this.host);
    try {
      return runCallSync(start, options);
    } catch (thrown) {
      throw toFault(thrown, this.span);
    } finally {
      options.flush();
    }
  }

  async runTest(start: () => Outcome): Promise<void> {
    await this.run(start, asTestFailure);
  }
}

/** Any exception that leaves a test fails it. What tprun itself could not do stays an error. */
export function asTestFailure(thrown: unknown): unknown {
  const isException = thrown instanceof Fault && thrown.kind === 'script' && thrown.cause instanceof CsException;
  return isException ? new Fault('assertion', thrown.message, thrown.details) : thrown;
}
