import { relativePath } from '../files/relative-path.js';
import { type Coverage, idleContractMessage, labelOf } from '../model/coverage.js';
import { type Exchange, type HttpRequest, isSuccess, methodAfterRedirect } from '../model/exchange.js';
import { Fault, toFault } from '../model/fault.js';
import type { RedirectRecord, RunWarning } from '../model/result.js';
import { counted } from '../text/counted.js';
import type { Examination, Finding } from './check/finding.js';
import { RequestCheck } from './check/request.js';
import { checkResponse } from './check/response.js';
import { type Match, Router } from './check/router.js';
import { Strays } from './check/strays.js';
import { Tally } from './check/tally.js';
import { type Site, Warnings } from './check/warnings.js';
import type { Api } from './document/api.js';
import { RuleCompiler } from './schema/compile.js';

/** One request on the way to a response. Only the first has the written body, and only the last has the response. */
interface Hop {
  method: string;
  url: URL;
  status: number;
}

export type Discretion = Pick<Examination, 'shown' | 'hide'>;

const mostFaults = 10;
const isRefusedRoute = (status: number): boolean => status === 404 || status === 405;

/** An OpenAPI document while a run is checked against it. */
export class Contract {
  private readonly rules: RuleCompiler;
  private readonly router: Router;
  private readonly tally: Tally;
  private readonly strays: Strays;
  private readonly warnings = new Warnings();

  constructor(
    private readonly api: Api,
    private readonly discretion: Discretion,
    /** Addresses that the user has said are the API's. */
    addresses: string[],
  ) {
    this.rules = new RuleCompiler(api);
    this.router = new Router(api);
    this.tally = new Tally(api);
    this.strays = new Strays(api, this.router);
    for (const address of addresses) if (URL.canParse(address)) this.strays.noteOwn(new URL(address));
  }

  /** Counts the exchange, keeps its warnings for the end, and gives what fails its test. */
  check(exchange: Exchange, redirects: RedirectRecord[] | undefined, site: Site): Fault[] {
    const findings: Finding[] = [];
    try {
      const hops = hopsOf(exchange, redirects);
      const matches = hops.map((hop) => this.matchOf(hop, exchange.request));
      hops.forEach((hop, index) => {
        const [match, isLast] = [matches[index], index === hops.length - 1];
        // A redirect to https, or to a path with its last slash, is no answer of the operation.
        if (!isLast && match?.operation === matches[index + 1]?.operation) return;
        if (match) findings.push(...this.examine(match, hop, isLast ? exchange : undefined, hops.length === 1));
        else if (this.isUndocumented(hop) && !exchange.response.stream?.sent)
          this.strays.add(hop.method, hop.url, site);
      });
    } catch (thrown) {
      const { kind, message, details } = toFault(thrown);
      return [new Fault(kind, message, { hint: details.hint, span: site.span, documented: details.span })];
    }
    for (const finding of findings) if (!finding.breaks) this.warnings.add(finding, site);
    const breaking = findings.filter(({ breaks }) => breaks);
    return breaking.slice(0, mostFaults).map(({ message, hint, node }, index) => {
      const rest = index === mostFaults - 1 ? breaking.length - mostFaults : 0;
      const told = rest > 0 ? `The response has ${counted(rest, 'more finding')}.` : hint;
      return new Fault('assertion', message, { span: site.span, hint: told, documented: node.span });
    });
  }

  /** A shard may rightly match nothing, so only a whole run warns of that. */
  finish(root: string, isWholeRun: boolean): { coverage: Coverage; warnings: RunWarning[] } {
    const coverage: Coverage = {
      document: relativePath(this.api.name, root),
      title: this.api.root.at('info')?.text('title'),
      operations: this.tally.operations,
      ...this.strays.settle(this.warnings),
    };
    const idle = isWholeRun ? idleContractMessage(coverage) : undefined;
    const loud = idle === undefined ? [] : [{ message: idle, hint: this.idleHint() }];
    return { coverage, warnings: [...loud, ...this.warnings.all(root)] };
  }

  private idleHint(): string | undefined {
    const [first] = this.api.operations;
    if (!first) return 'The document has no operations.';
    const { example } = this.strays;
    const documented = labelOf({ method: first.method, path: this.router.basePaths[0] + first.path });
    return example && `The tests sent ${example}. With the path of its servers, the document has ${documented}.`;
  }

  private matchOf(hop: Hop, request: HttpRequest): Match | undefined {
    const matches = this.router.match(hop.method, hop.url.pathname);
    const hasValidPath = (match: Match): boolean => {
      const examination = this.examinationOf(match);
      const inPath = match.operation.parameters.filter(({ location }) => location === 'path');
      new RequestCheck(examination, request, hop.status).checkParameters(inPath, match, hop.url);
      return examination.findings.length === 0;
    };
    const match = (matches.length > 1 && matches.find(hasValidPath)) || matches[0];
    // On a server that reads paths strictly, a loose match is a route that does not exist.
    const isUnknownRoute = match?.isLoose && isRefusedRoute(hop.status) && !match.operation.statusFor(hop.status);
    return isUnknownRoute ? undefined : match;
  }

  /** Frameworks answer HEAD and OPTIONS by themselves, and a test may well ask for a route that is not there. */
  private isUndocumented({ method, url, status }: Hop): boolean {
    if (isRefusedRoute(status) || method === 'OPTIONS') return false;
    return method !== 'HEAD' || this.router.match('GET', url.pathname).length === 0;
  }

  private examinationOf({ operation }: Match): Examination {
    const { shown, hide } = this.discretion;
    return { rules: this.rules, label: labelOf(operation), findings: [], shown, hide };
  }

  private examine(match: Match, hop: Hop, exchange: Exchange | undefined, isAsWritten: boolean): Finding[] {
    const { operation } = match;
    const examination = this.examinationOf(match);
    const documented = operation.statusFor(hop.status);
    const counts = this.tally.count(operation, hop.status, documented);
    this.strays.noteOwn(hop.url);
    if (exchange)
      counts.unchecked = union(counts.unchecked, checkResponse(examination, operation, hop.method, exchange.response));
    if (documented === undefined) examination.findings.unshift(undocumentedStatus(match, hop.status));
    if (examination.findings.some(({ breaks }) => breaks)) counts.failures++;
    if (exchange && isAsWritten && isSuccess(hop.status)) {
      const check = new RequestCheck(examination, exchange.request, hop.status);
      check.checkParameters(operation.parameters, match, hop.url);
      check.checkBody(operation.requestBody);
    }
    return examination.findings;
  }
}

function hopsOf({ request, response }: Exchange, redirects: RedirectRecord[] = []): Hop[] {
  const hops: Hop[] = [];
  let { method, url } = request;
  for (const redirect of redirects) {
    hops.push({ method, url: new URL(url), status: redirect.status });
    [method, url] = [methodAfterRedirect(method, redirect.status), redirect.url];
  }
  return [...hops, { method, url: new URL(url), status: response.status }];
}

function undocumentedStatus({ operation }: Match, status: number): Finding {
  const { node, statuses } = operation;
  return {
    breaks: false,
    topic: `status ${status}`,
    message: `${labelOf(operation)} answered ${status}, which is not documented.`,
    hint: statuses.length > 0 ? `The document has ${statuses.join(', ')}.` : undefined,
    node: node.at('responses') ?? node,
  };
}

function union(types: string[], type: string | undefined): string[] {
  return type === undefined || types.includes(type) ? types : [...types, type];
}
