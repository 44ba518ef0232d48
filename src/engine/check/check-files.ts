// `tprun check`: everything that can be found without sending a request or running a script.

import { relativeSpan } from '../../files/relative-path.js';
import { dialects } from '../../model/dialect.js';
import type { Problem } from '../../model/fault.js';
import type { Options } from '../../model/options.js';
import type { Collection, PlannedSuite } from '../../model/plan.js';
import { type Snippet, spanAt } from '../../model/span.js';
import type { Request, Script } from '../../model/suite.js';
import { builtInDirectives } from '../../run/request/test-directives.js';
import { checkScript } from '../../script/run-script.js';
import { scriptSources } from '../../script/script-sources.js';
import { redactProblem } from '../../secrets/redact-result.js';
import type { Secrets } from '../../secrets/secrets.js';
import { findFunction, functionNames } from '../../template/functions/built-in.js';
import { loadLibrariesFor } from '../../template/libraries.js';
import { type Reference, referencesIn } from '../../template/placeholders.js';
import { didYouMean } from '../../text/nearest.js';
import { planWithTests } from '../planning.js';
import { capturedNames, scriptsOf, templatesOf } from '../suite-contents.js';

/** What a collection's files and scripts may define. */
interface Definitions {
  /** Captured names, and every string in a script. */
  names: Set<string>;
  /** All scripts, in lower case and with their quotes unescaped. */
  scriptText: string;
  /** A script calls `RegisterTestDirective`. */
  hasCustomDirectives: boolean;
}

/** Unknown names that are listed for one file. */
const mostDoubts = 100;

const lowerCase = (name: string): string => name.toLowerCase();

export async function checkFiles(options: Options, secrets: Secrets): Promise<{ files: number; problems: Problem[] }> {
  const plan = await planWithTests(options, secrets);
  const problems: Problem[] = [];
  for (const collection of new Set(plan.suites.map((planned) => planned.collection))) {
    const members = plan.suites.filter((planned) => planned.collection === collection);
    const scripts = new Set([...collection.initScripts, ...members.flatMap(({ suite }) => scriptsOf(suite))]);
    for (const script of scripts) problems.push(...(await checkScript(script, collection)));
    const definitions = definitionsOf(collection, members, [...scripts]);
    for (const planned of members)
      problems.push(...planned.suite.problems, ...(await checkSuite(planned, definitions)));
  }
  const located = problems.map((problem) =>
    redactProblem({ ...problem, span: relativeSpan(problem.span, options.root) }, secrets),
  );
  const distinct = new Map(located.map((problem) => [JSON.stringify([problem.span, problem.message]), problem]));
  return { files: plan.suites.length, problems: [...distinct.values()].sort(byPlace) };
}

function byPlace({ span: a }: Problem, { span: b }: Problem): number {
  return a.file === b.file ? a.line - b.line || a.column - b.column : a.file < b.file ? -1 : 1;
}

function definitionsOf(collection: Collection, members: PlannedSuite[], scripts: Script[]): Definitions {
  const text = scripts.flatMap((script) => scriptSources(script, collection) ?? []).join('\n');
  const strings = [...text.matchAll(/(?<=["'`])[\w.$-]+(?=["'`])/g)].map(([name]) => name);
  const captured = members.flatMap(({ suite }) =>
    suite.cases.flatMap(({ requests }) => requests.flatMap(capturedNames)),
  );
  const ofEnvironments = ['$shared', collection.environmentName].flatMap((name) => [
    ...(collection.environments.get(name)?.keys() ?? []),
  ]);
  return {
    names: new Set([...strings, ...captured, ...ofEnvironments]),
    scriptText: text.replace(/\\(["'])/g, '$1').toLowerCase(),
    hasCustomDirectives: /RegisterTestDirective/i.test(text),
  };
}

/** A script may put a name together as it runs, so one that no script spells out is only a warning. */
function unregisteredNames({ retry, auth }: Request, { scriptText }: Definitions): Problem[] {
  const provider = auth?.scheme === 'provider' ? auth.args[0] : undefined;
  const named: [string, Snippet | undefined][] = [
    ['retry strategy', retry?.strategy],
    ['test', retry?.untilTestPass],
    ['auth provider', /^(?:none|oauth2)$/i.test(provider?.text ?? '') ? undefined : provider],
  ];
  return named.flatMap(([what, name]): Problem[] =>
    name && !name.text.includes('{{') && !scriptText.includes(name.text.toLowerCase())
      ? [{ severity: 'warning', message: `No script names the ${what} '${name.text}'.`, span: name.span }]
      : [],
  );
}

async function checkSuite({ suite, environment, options }: PlannedSuite, shared: Definitions): Promise<Problem[]> {
  const dialect = dialects[suite.dialect];
  const problems: Problem[] = [];
  const own = new Set([
    ...suite.variables.map(({ name }) => name),
    ...environment.keys(),
    ...(options.variables?.keys() ?? []),
    ...(options.secrets?.keys() ?? []),
    ...(dialect.readsProcessEnvironment ? Object.keys(process.env) : []),
  ]);

  const inLowerCase = new Set(dialect.variablesIgnoreCase ? [...own, ...shared.names].map(lowerCase) : []);
  let doubts = 0;

  /** A complaint, and the names that it may have meant. */
  function doubtAbout(
    reference: Reference,
    requestNames: Set<string> | undefined,
    scoped: string[],
  ): [string, string, string[]] | undefined {
    if (reference.kind === 'exchange') {
      const { request } = reference;
      return requestNames && !requestNames.has(request)
        ? [`No earlier request is named '${request}'.`, request, [...requestNames]]
        : undefined;
    }
    if (reference.kind === 'call') {
      const name = `$${reference.name}`;
      const isKnown =
        findFunction(reference.name, reference.style) || shared.names.has(name) || own.has(reference.name);
      return isKnown
        ? undefined
        : [`Nothing here defines the function '${name}'.`, name, functionNames().map((each) => `$${each}`)];
    }
    const { name } = reference;
    const spellings = [name, name.split(/[.[]/, 1)[0] ?? name];
    if (spellings.some((each) => own.has(each) || shared.names.has(each) || scoped.includes(each))) return undefined;
    const key = lowerCase(name);
    if (dialect.variablesIgnoreCase && (inLowerCase.has(key) || scoped.map(lowerCase).includes(key))) return undefined;
    return [`Nothing here defines the variable '${name}'.`, name, [...own, ...shared.names, ...scoped]];
  }

  async function checkTemplate(template: Snippet, requestNames?: Set<string>, scoped: string[] = []): Promise<void> {
    await loadLibrariesFor(template.text);
    for (const reference of referencesIn(template.text)) {
      const doubt = doubts < mostDoubts && doubtAbout(reference, requestNames, scoped);
      if (!doubt) continue;
      const [message, name, candidates] = doubt;
      const span = spanAt(template, reference.start, reference.end - reference.start);
      const isLast = ++doubts === mostDoubts;
      const hint = isLast ? 'Further unknown names in this file are not listed.' : didYouMean(name, candidates);
      problems.push({ severity: 'warning', message, span, hint });
    }
  }

  for (const { value } of suite.variables) await checkTemplate(value);
  for (const { requests } of suite.cases) {
    const requestNames = new Set<string>();
    for (const request of requests) {
      // A request's checks may refer to its own exchange.
      if (request.name !== undefined) requestNames.add(request.name);
      const scoped = request.variables?.map(({ name }) => name);
      const tested = new Set(
        request.conditions?.map((condition) => condition.kind === 'expression' && condition.expression),
      );
      for (const template of templatesOf(request))
        if (!tested.has(template)) await checkTemplate(template, requestNames, scoped);
      problems.push(...unregisteredNames(request, shared));
      for (const { name, line, builtIn } of request.testDirectives ?? []) {
        if (builtIn || (shared.hasCustomDirectives && shared.names.has(name))) continue;
        problems.push({
          severity: shared.hasCustomDirectives ? 'warning' : 'error',
          message: `No script registers the directive 'TEST-${name}'.`,
          span: line.span,
          hint: didYouMean(`TEST-${name}`, builtInDirectives),
        });
      }
    }
  }
  return problems;
}
