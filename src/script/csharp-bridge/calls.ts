// Running C# for the runner: a script's top level, and later calls into it.

import { type Call, CsException, currentRun, invalidOperation, type Outcome, type Value } from '../../csharp/extend.js';
import { runCall, runCallSync, runScript, type ScriptSource } from '../../csharp/index.js';
import { Fault, toFault } from '../../model/fault.js';
import type { Span } from '../../model/span.js';
import type { ScriptHost } from '../host.js';
import { HostOptions } from './host-options.js';

/** The host of the script that called this row. Read it before any `await`. */
export function currentHost(): ScriptHost {
  const { options } = currentRun();
  if (!(options instanceof HostOptions)) throw new Error('The running script has no host');
  return options.host;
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

export async function runTopLevel(
  source: ScriptSource,
  globals: Record<string, Value>,
  host: ScriptHost,
): Promise<Value> {
  const options = new HostOptions(host);
  try {
    return await runScript(source, globals, options);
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
    this.host.entering?.(this.span);
    const options = new HostOptions(this.host);
    try {
      return await runCall(start, options);
    } catch (thrown) {
      throw toFault(rethrow(thrown), this.span);
    } finally {
      options.flush();
    }
  }

  runSync(start: () => Outcome): Value {
    this.host.entering?.(this.span);
    const options = new HostOptions(this.host);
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
