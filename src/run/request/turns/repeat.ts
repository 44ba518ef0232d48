// Sends a request once for each turn of its source, and sums the turns up.
import { Fault, toFault } from '../../../model/fault.js';
import type { Status } from '../../../model/result.js';
import type { Request } from '../../../model/suite.js';
import type { Turn } from '../../../model/turns.js';
import { placeholdersIn, referenceIn } from '../../../template/placeholders.js';
import { reasonToSkipTurns } from '../../case/missing-values.js';
import type { CaseRun } from '../../case/state.js';
import { reasonToSkip } from '../conditions.js';
import type { RequestOutcome, RequestSteps } from '../outcome.js';
import { RequestRun } from '../state.js';
import { CaseTests } from './case-tests.js';
import { markOf, titleOf } from './naming.js';
import { turnsOf } from './sources.js';

export async function repeatRequest(caseRun: CaseRun, request: Request, steps: RequestSteps): Promise<RequestOutcome> {
  const whole = new RequestRun(caseRun, request);
  const repetition = new Repetition(caseRun, request, steps);
  try {
    // Conditions may ask about a turn's values, so each turn tries them.
    let reason = await reasonToSkip(new RequestRun(caseRun, { ...request, conditions: [] }));
    if (request.always) reason ??= reasonToSkipTurns(whole);
    if (reason !== undefined) return steps.skip(whole, reason);
    if (request.repeat) {
      whole.expander.isStrict = true;
      const turns = await turnsOf(request.repeat, whole);
      for await (const turn of turns) {
        await repetition.take(turn);
        if (Symbol.asyncIterator in turns && caseRun.fileRun.stopReason) break;
      }
    }
  } catch (error) {
    const fault = toFault(error, request.repeat?.span);
    // A list may come from a response, which a dry run lacks.
    if (caseRun.fileRun.options.dryRun && fault.kind === 'variable') return steps.skip(whole, 'This is a dry run.');
    caseRun.trace = undefined;
    return steps.fail(whole, fault);
  }
  const outcome = await repetition.end();
  if (outcome) return outcome;
  if (!request.onlyTurns) return steps.skip(whole, 'Its loop has no turns.');
  const { name } = caseRun.fileRun.options;
  const message = `No row of this request has the name that ${name ? '--name' : '--last-failed'} asks for.`;
  return name && request.onlyTurns.isOnlyMatch
    ? steps.fail(whole, new Fault('usage', message))
    : steps.skip(whole, message);
}

/** For a request whose first turn has been sent, and has shown that it is made of lists. */
export async function repeatForLists(
  first: RequestRun,
  outcome: RequestOutcome,
  steps: RequestSteps,
): Promise<RequestOutcome> {
  const { caseRun, request, expander } = first;
  const { lists } = expander;
  const repetition = new Repetition(caseRun, request, steps);
  await repetition.count(first, outcome, true);
  while (lists && ++lists.index < lists.length) {
    const requestRun = new RequestRun(caseRun, request);
    requestRun.expander.lists = lists;
    requestRun.nameAfterLists();
    await repetition.run(requestRun);
  }
  return (await repetition.end()) ?? outcome;
}

class Repetition {
  private readonly titles = new Set<string>();
  private readonly caseTests: CaseTests;
  private readonly statuses = new Set<Status>();
  private outcome: RequestOutcome | undefined;
  private turns = 0;

  constructor(
    private readonly caseRun: CaseRun,
    private readonly request: Request,
    private readonly steps: RequestSteps,
  ) {
    this.caseTests = new CaseTests(caseRun, request);
  }

  async take(turn: Turn): Promise<void> {
    const { caseRun, request } = this;
    const requestRun = new RequestRun(caseRun, request);
    requestRun.expander.enterTurn(turn);
    const title = titleIn(turn, requestRun);
    const isDistinct = title !== request.title && !this.titles.has(title);
    if (isDistinct) this.titles.add(title);
    requestRun.turn = { label: turn.label, origin: turn.origin, index: this.turns++, title, isDistinct };
    const { turn: named } = requestRun;
    if (request.onlyTurns?.isChosen({ title: titleOf(named), mark: markOf(named), origin: turn.origin }) === false)
      return;
    // TeaPie's scripts read variables by level, and not through the request.
    const giveBack = caseRun.fileRun.shared.variables.levels.testCase.lend(turn.values);
    try {
      await this.run(requestRun);
    } finally {
      giveBack();
    }
  }

  async run(requestRun: RequestRun): Promise<void> {
    const { stopReason, recorder } = requestRun.fileRun;
    const before = recorder.result.tests.length;
    const outcome = stopReason ? this.steps.skip(requestRun, stopReason) : await this.steps.send(requestRun);
    // A name must not pass on the strength of the turns before the run was stopped.
    if (stopReason) this.statuses.add('skipped');
    await this.count(requestRun, outcome, recorder.result.tests.length > before);
  }

  async count(requestRun: RequestRun, outcome: RequestOutcome, hasTest: boolean): Promise<void> {
    const { name } = this.request;
    const status = name === undefined ? undefined : requestRun.fileRun.shared.outcomes.get(name);
    if (status && status !== 'skipped') this.statuses.add(status);
    if (!(await this.caseTests.judge(requestRun, outcome, hasTest))) this.statuses.add('failed');
    const isWorse = outcome.kind === 'errored' || this.outcome === undefined || this.outcome.kind === 'skipped';
    if (isWorse) this.outcome = outcome;
  }

  /** Undefined if there was no turn. */
  async end(): Promise<RequestOutcome | undefined> {
    if (!this.outcome) return undefined;
    const { name } = this.request;
    const worst = (['errored', 'failed', 'skipped', 'passed'] as const).find((status) => this.statuses.has(status));
    if (name !== undefined) this.caseRun.fileRun.shared.outcomes.set(name, worst ?? 'skipped');
    await this.caseTests.end();
    return this.outcome;
  }
}

/** Only the turn's own values are filled in: any other variable may be a secret, or differ from run to run. */
function titleIn({ values }: Turn, { request: { title }, expander }: RequestRun): string {
  let filled = '';
  let done = 0;
  for (const { start, end, content = '' } of placeholdersIn(title)) {
    const reference = referenceIn(content);
    const name = reference?.kind === 'variable' ? reference.name : content;
    if (!values.has(name) && !values.has(name.replace(/[.[].*/, ''))) continue;
    const value = expander.expandText(title.slice(start, end), { lenient: true });
    filled += title.slice(done, start) + value.replace(/[\n\r\t]+/g, ' ');
    done = end;
  }
  return (filled + title.slice(done)).trim() || title;
}
