import { judge } from '../../../checks/judge.js';
import type { TestDirective } from '../../../model/check.js';
import type { Exchange } from '../../../model/exchange.js';
import { Fault, toFault } from '../../../model/fault.js';
import type { Span } from '../../../model/span.js';
import { unregistered } from '../../collection/registry.js';
import type { RequestRun } from '../state.js';

/** A `## TEST-…` line that is ready to run. */
export interface DirectiveTest {
  name: string;
  span: Span;
  judge(exchange: Exchange): Promise<Fault | undefined>;
}

export const builtInDirectives = ['TEST-EXPECT-STATUS', 'TEST-HAS-BODY', 'TEST-HAS-HEADER'];

/** Runs before the request is sent, so that an unknown directive stops it. */
export function bindDirectives(requestRun: RequestRun): DirectiveTest[] {
  return (requestRun.request.testDirectives ?? []).map((directive) => {
    try {
      return bind(requestRun, directive);
    } catch (error) {
      throw toFault(error, directive.line.span);
    }
  });
}

function bind(requestRun: RequestRun, { name, line, builtIn }: TestDirective): DirectiveTest {
  const { directives } = requestRun.fileRun.collectionRun.registry;
  const { span } = line;
  const custom = directives.get(name);
  if (!custom) {
    if (builtIn) {
      return {
        name: requestRun.expand(builtIn.title),
        span,
        judge: async ({ response }) => judge(builtIn.check, response, requestRun),
      };
    }
    const known = [...builtInDirectives, ...[...directives.keys()].map((each) => `TEST-${each}`)];
    throw unregistered('directive', `TEST-${name}`, known, 'RegisterTestDirective');
  }

  const parameters = custom.match(requestRun.expand(line));
  if (!parameters)
    throw new Fault('usage', `This line does not match the pattern that 'TEST-${name}' was registered with.`);
  return {
    name: requestRun.fileRun.callBackNow(() => custom.testName(parameters)),
    span,
    judge: (exchange) =>
      requestRun.fileRun
        .callBack(() => custom.run(exchange, parameters))
        .then(
          () => undefined,
          (error) => blameDirective(toFault(error, span), span),
        ),
  };
}

/** The line that asked for the check comes first; the script that carried it out serves every use of the directive. */
function blameDirective({ kind, message, details }: Fault, span: Span): Fault {
  const inScript = [details.span ?? span, ...(details.callers ?? [])].filter((place) => place !== span);
  if (kind !== 'assertion') return new Fault(kind, message, { ...details, callers: [...inScript.slice(1), span] });
  return new Fault(kind, message, { ...details, span, callers: inScript });
}
