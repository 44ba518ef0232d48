// Checks the requests that scripts send against the OpenAPI document.
import type { HttpResponse } from '../../model/exchange.js';
import { Fault } from '../../model/fault.js';
import { cached } from '../../model/maps.js';
import type { Span } from '../../model/span.js';
import type { Contract } from '../../openapi/contract.js';
import type { CaseRun } from '../case/state.js';
import type { Trace } from '../recording/exchange-record.js';
import type { Run } from '../state.js';

const optOut = /\/\/\s*@no-contract\b/;
const linesOfRun = new WeakMap<Run, Map<string, string[]>>();
/** A loop meets the same finding in every turn. */
const toldInCase = new WeakMap<CaseRun, Set<string>>();

/** The faults are recorded and not thrown, since a script could catch them. */
export function checkOwnExchange(
  contract: Contract,
  caseRun: CaseRun,
  trace: Trace & { response: HttpResponse },
  calledAt: Span[],
): void {
  const { run, recorder } = caseRun.fileRun;
  if (calledAt.some((span) => isOptedOut(run, span))) return;
  const [span = caseRun.span, ...callers] = calledAt;
  const { runningTest, group } = caseRun;
  const told = cached(toldInCase, caseRun, () => new Set<string>());
  const faults = contract
    .check(trace, trace.redirects, { span, order: recorder.result.order })
    .map(
      ({ kind, message, details }) => new Fault(kind, message, { ...details, ...(callers.length > 0 && { callers }) }),
    );
  if (faults.length === 0) return;
  if (runningTest) {
    runningTest.breach ??= { faults, trace };
    return;
  }
  const key = JSON.stringify([span, faults.map(({ details }) => details.documented)]);
  if (told.has(key)) return;
  told.add(key);
  recorder.record({ name: `A script's ${trace.request.method} request`, group, span, faults, trace });
}

/** The comment ends the calling line, or stands alone above it. */
function isOptedOut(run: Run, { file, line }: Span): boolean {
  const files = cached(linesOfRun, run, () => new Map<string, string[]>());
  const lines = cached(files, file, () => run.linesOf(file));
  const [own = '', above = ''] = [lines[line - 1], lines[line - 2]];
  return optOut.test(own) || (optOut.test(above) && above.trimStart().startsWith('//'));
}
