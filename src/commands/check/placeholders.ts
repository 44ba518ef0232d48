// What a run would say about each `{{ }}` of a file.
import type { Problem } from '../../model/fault.js';
import { snippetsIn } from '../../model/references.js';
import { spanAt } from '../../model/span.js';
import { type Case, capturedNames, type Definition, type Request } from '../../model/suite.js';
import { functionNames } from '../../template/functions/built-in.js';
import { withoutExpressions } from '../../template/inline-expressions.js';
import { loadLibrariesFor } from '../../template/libraries.js';
import { malformedIn } from '../../template/malformed.js';
import { type Reference, referencesIn } from '../../template/placeholders.js';
import {
  requestsNamed,
  requestVariableForms,
  settingNames,
  whereIsCapture,
  whereIsRequest,
  whereIsSetting,
} from '../../template/whereabouts.js';
import { didYouMean } from '../../text/nearest.js';
import type { KnownNames } from './known-names.js';
import { type Site, sitesOf } from './sites.js';

interface Doubt {
  message: string;
  /** Put off, since finding the nearest name is slow. */
  hint(): string | undefined;
}

/** A request, and what has happened by the time that it is sent. */
interface Turn {
  request: Request;
  testCase: Case;
  /** The earlier requests of its case, by name. */
  earlier: ReadonlyMap<string, Request>;
  captured: ReadonlySet<string>;
  /** The file's variables that have been followed for this request. */
  followed: Set<Definition>;
}

/** For one file. */
const mostListed = 100;

export async function placeholderProblems(known: KnownNames): Promise<Problem[]> {
  const problems: Problem[] = [];
  for (const [site, turn] of sitesIn(known)) {
    await loadLibrariesFor(site.template.text);
    for (const problem of problemsAt(site, turn, known)) {
      if (problems.push(problem) < mostListed) continue;
      problem.hint = 'Further unknown names in this file are not listed.';
      return problems;
    }
  }
  return problems;
}

function* sitesIn(known: KnownNames): Generator<[Site, Turn | undefined]> {
  const { variables, cases } = known.planned.suite;
  // A variable may be one piece of a text of any kind.
  for (const { value } of variables) yield [{ template: value, kind: 'body', when: 'before' }, undefined];
  const captured = new Set<string>();
  for (const testCase of cases) {
    const earlier = new Map<string, Request>();
    for (const request of testCase.requests) {
      const turn: Turn = { request, testCase, earlier, captured, followed: new Set() };
      // The source of the rows is filled in before there is a row.
      for (const template of snippetsIn(request.repeat?.kind === 'loop' ? [] : request.repeat, '{')) {
        yield [
          { template, kind: 'other', when: 'before' },
          { ...turn, request: withoutRows(request) },
        ];
      }
      for (const site of sitesOf(request, known)) yield [site, turn];
      if (request.name !== undefined) earlier.set(request.name, request);
      for (const name of capturedNames(request)) captured.add(name);
    }
  }
}

function* problemsAt(site: Site, turn: Turn | undefined, known: KnownNames): Generator<Problem> {
  const { template, kind } = site;
  const text = known.dialect.evaluatesPlaceholders ? withoutExpressions(template.text) : template.text;
  const isForgiven = known.dialect.unknownVariable === 'warning' || turn?.request.skip !== undefined;
  for (const { start, end, ...found } of malformedIn(text, kind, (each) => known.has(each, turn?.request))) {
    yield { ...found, severity: isForgiven ? 'warning' : found.severity, span: spanAt(template, start, end - start) };
  }
  for (const reference of referencesIn(text)) {
    const problem = (doubt: Doubt): Problem => ({
      severity: 'warning',
      message: doubt.message,
      span: spanAt(template, reference.start, reference.end - reference.start),
      hint: doubt.hint(),
    });
    const unknown = unknownName(reference, site, turn, known);
    const flaw = turn && reference.kind === 'variable' ? flawInSetting(reference.name, turn.request, known) : undefined;
    if (flaw) yield { ...problem(flaw), severity: isForgiven ? 'warning' : 'error' };
    const lacksColumn = turn && reference.kind === 'variable' && site.when !== 'condition' && hasRows(turn.request);
    if (unknown) yield { ...problem(unknown), severity: lacksColumn ? 'error' : 'warning' };
    else if (turn && !turn.request.templateReads)
      for (const doubt of untimely(reference, site, turn, known)) yield problem(doubt);
  }
}

function withoutRows({ repeat: _repeat, ...request }: Request): Request {
  return request;
}

function hasRows({ repeat, skip }: Request): boolean {
  return skip === undefined && (repeat?.kind === 'file' || repeat?.kind === 'inline');
}

/** An environment's value has no place of its own, so it is reported where it is used. */
function flawInSetting(name: string, request: Request, known: KnownNames): Doubt | undefined {
  const text = known.settingOf(name, request) ?? '';
  const flaw = malformedIn(text, 'body', (each) => known.has(each, request)).find(
    ({ severity }) => severity === 'error',
  );
  return flaw && { message: flaw.message, hint: () => `It is in the environment's value of '${name}'. ${flaw.hint}` };
}

function unknownName(reference: Reference, site: Site, turn: Turn | undefined, known: KnownNames): Doubt | undefined {
  const { planned, definitions, dialect } = known;
  const isCondition = site.when === 'condition';
  if (reference.kind === 'exchange') {
    const { request: name } = reference;
    const { suite } = planned;
    if (suite.received?.requests.has(name)) return undefined;
    // A loop of unknown length is forecast with one turn, so the names of its later turns are not there yet.
    if (turn?.request.templateReads || requestsNamed(suite, name).length > 0) return undefined;
    const names = (): string[] => suite.cases.flatMap(({ requests }) => requests.flatMap((each) => each.name ?? []));
    const where = { suite, testCase: undefined, place: site.template.span };
    const hint = (): string | undefined => whereIsRequest(name, where, definitions.suites) ?? didYouMean(name, names());
    return { message: `No earlier request is named '${name}'.`, hint };
  }
  if (known.has(reference, turn?.request)) return undefined;
  if (reference.kind === 'call') {
    const name = `$${reference.name}`;
    if (isCondition && dialect.readsProcessEnvironment && reference.style === 'spaces' && reference.args.length === 0)
      return undefined;
    const hint = (): string | undefined =>
      didYouMean(
        name,
        functionNames().map((each) => `$${each}`),
      );
    return { message: `Nothing here defines the function '${name}'.`, hint };
  }
  const { name } = reference;
  if (known.mayBeComputed(name)) return undefined;
  const orColumn = turn && hasRows(turn.request) ? ', and the rows have no such column' : '';
  const message = `Nothing here defines the variable '${name}'${orColumn}.`;
  const names = (): string[] => [...known.variableNames(turn?.request), ...settingNames(planned)];
  if (!isCondition)
    return {
      message,
      hint: () =>
        whereIsSetting(name, planned) ?? requestVariableForms(name, planned.suite) ?? didYouMean(name, names()),
    };
  // A condition may ask just whether a variable is set, so only a likely slip counts.
  const hint = whereIsSetting(name, planned)
    ? undefined
    : didYouMean(
        name,
        names().filter((each) => !Object.hasOwn(process.env, each)),
      );
  return hint === undefined ? undefined : { message, hint: () => hint };
}

/** What exists, but not yet at this request. It follows the file's variables, which are filled in where they are used. */
function* untimely(reference: Reference, site: Site, turn: Turn, known: KnownNames): Generator<Doubt> {
  const { request, testCase, earlier, captured, followed } = turn;
  const { suite } = known.planned;
  const isAnswered = site.when === 'after';
  if (reference.kind === 'exchange') {
    const { request: name } = reference;
    if (suite.received?.requests.has(name)) return;
    const above = earlier.get(name);
    if (above?.skip !== undefined && request.skip === undefined && !request.dependsOn && !request.conditions) {
      const hint = `Add '# @depends ${name}' to skip this request with it.`;
      yield { message: `The request '${name}' is skipped, so it has no response to read.`, hint: () => hint };
    }
    if (above || (isAnswered && request.name === name) || requestsNamed(suite, name).length === 0) return;
    const hint = (): string | undefined => whereIsRequest(name, { suite, testCase, place: request.span });
    yield { message: `No earlier request is named '${name}'.`, hint };
  } else if (reference.kind === 'variable') {
    const { name } = reference;
    if (known.isColumn(name, request)) return;
    const isCaptured = captured.has(name) || (isAnswered && capturedNames(request).includes(name));
    if (!isCaptured && known.isOnlyCapturedHere(name)) {
      yield {
        message: `Nothing has set the variable '${name}' by now.`,
        hint: () => whereIsCapture(name, suite, request.span),
      };
    }
    const definition = known.definitionOf(name, request);
    if (!definition || followed.has(definition) || followed.size > mostListed) return;
    followed.add(definition);
    for (const inner of referencesIn(definition.value.text)) yield* untimely(inner, site, turn, known);
  }
}
