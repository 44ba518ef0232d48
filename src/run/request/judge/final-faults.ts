// What fails a request without being a reason to send it again.
import type { Exchange } from '../../../model/exchange.js';
import { Fault } from '../../../model/fault.js';
import { todoHint, todoMessage } from '../../../model/suite.js';
import type { Verdict } from '../../recording/file-recorder.js';
import type { RequestRun } from '../state.js';

/** A request that is no test of its own becomes one when it has such a fault. */
export function withFinalFaults(requestRun: RequestRun, exchange: Exchange, verdicts: Verdict[]): Verdict[] {
  const { request, caseRun, fileRun } = requestRun;
  const { contract } = fileRun.run.session;
  const { span, todos = [] } = request;
  const { trace, group } = caseRun;
  const site = { span, order: fileRun.recorder.result.order };
  const faults = [
    ...(contract && !request.noContract ? contract.check(exchange, trace?.redirects, site) : []),
    ...todos.map(({ text, span }) => new Fault('unsupported', todoMessage(text), { span, hint: todoHint })),
  ];
  if (faults.length === 0) return verdicts;
  const [first, ...others] = verdicts;
  if (first?.span === span) return [{ ...first, faults: [...first.faults, ...faults] }, ...others];
  return [{ name: request.title, group, span, faults, trace }, ...verdicts];
}
