import { type Dialect, dialects } from '../../model/dialect.js';
import type { Problem } from '../../model/fault.js';
import type { PlannedSuite } from '../../model/plan.js';
import { type Snippet, spanAt } from '../../model/span.js';
import type { Request, Suite } from '../../model/suite.js';
import { findFunction, functionNames } from '../../template/functions/built-in.js';
import { loadLibrariesFor } from '../../template/libraries.js';
import { type Reference, referencesIn } from '../../template/placeholders.js';
import { didYouMean } from '../../text/nearest.js';
import { templatesOf } from '../suite-contents.js';
import type { Definitions } from './definitions.js';

/** A text with placeholders, and what only it can see. */
interface Site {
  template: Snippet;
  /** Absent in a file's variable, which any request may use. */
  requestNames?: ReadonlySet<string>;
  requestVariables: string[];
}

interface Doubt {
  message: string;
  name: string;
  /** The names that it may have meant. */
  candidates: Iterable<string>;
}

/** For one file. */
const mostListed = 100;

const lowerCase = (name: string): string => name.toLowerCase();

/** A warning for each `{{ }}` whose name nothing seems to define. */
export async function unknownPlaceholders(planned: PlannedSuite, definitions: Definitions): Promise<Problem[]> {
  const known = new KnownNames(planned, definitions.names);
  const problems: Problem[] = [];
  for (const site of sitesIn(planned.suite)) {
    await loadLibrariesFor(site.template.text);
    for (const reference of referencesIn(site.template.text)) {
      const doubt = known.doubtAbout(reference, site);
      if (!doubt) continue;
      const span = spanAt(site.template, reference.start, reference.end - reference.start);
      const isLast = problems.length + 1 === mostListed;
      const hint = isLast
        ? 'Further unknown names in this file are not listed.'
        : didYouMean(doubt.name, doubt.candidates);
      problems.push({ severity: 'warning', message: doubt.message, span, hint });
      if (isLast) return problems;
    }
  }
  return problems;
}

function* sitesIn({ variables, cases }: Suite): Generator<Site> {
  for (const { value } of variables) yield { template: value, requestVariables: [] };
  for (const { requests } of cases) {
    const requestNames = new Set<string>();
    for (const request of requests) {
      // A request's checks may refer to its own exchange.
      if (request.name !== undefined) requestNames.add(request.name);
      const requestVariables = request.variables?.map(({ name }) => name) ?? [];
      for (const template of templatesOf(request)) {
        if (!isCondition(template, request)) yield { template, requestNames, requestVariables };
      }
    }
  }
}

/** A condition may ask just whether a variable is set. */
function isCondition(template: Snippet, { conditions = [] }: Request): boolean {
  return conditions.some((condition) => condition.kind === 'expression' && condition.expression === template);
}

class KnownNames {
  private readonly dialect: Dialect;
  private readonly ofFile: Set<string>;
  private readonly inLowerCase: Set<string>;

  constructor(
    { suite, environment, options }: PlannedSuite,
    private readonly ofCollection: ReadonlySet<string>,
  ) {
    this.dialect = dialects[suite.dialect];
    this.ofFile = new Set([
      ...suite.variables.map(({ name }) => name),
      ...environment.keys(),
      ...(options.variables?.keys() ?? []),
      ...(options.secrets?.keys() ?? []),
      ...(this.dialect.readsProcessEnvironment ? Object.keys(process.env) : []),
    ]);
    this.inLowerCase = new Set(
      this.dialect.variablesIgnoreCase ? [...this.ofFile, ...ofCollection].map(lowerCase) : [],
    );
  }

  doubtAbout(reference: Reference, { requestNames, requestVariables }: Site): Doubt | undefined {
    switch (reference.kind) {
      case 'exchange': {
        const name = reference.request;
        if (!requestNames || requestNames.has(name)) return undefined;
        return { message: `No earlier request is named '${name}'.`, name, candidates: requestNames };
      }
      case 'call': {
        const name = `$${reference.name}`;
        const isBuiltIn = findFunction(reference.name, reference.style) !== undefined;
        if (isBuiltIn || this.ofCollection.has(name) || this.ofFile.has(reference.name)) return undefined;
        const candidates = functionNames().map((each) => `$${each}`);
        return { message: `Nothing here defines the function '${name}'.`, name, candidates };
      }
      case 'variable': {
        const { name } = reference;
        if (this.hasVariable(name, requestVariables)) return undefined;
        const candidates = [...this.ofFile, ...this.ofCollection, ...requestVariables];
        return { message: `Nothing here defines the variable '${name}'.`, name, candidates };
      }
    }
  }

  private hasVariable(name: string, ofRequest: string[]): boolean {
    const has = (each: string): boolean =>
      this.ofFile.has(each) || this.ofCollection.has(each) || ofRequest.includes(each);
    // `{{user.id}}` may reach into `user`.
    if (has(name) || has(name.replace(/[.[].*/, ''))) return true;
    if (!this.dialect.variablesIgnoreCase) return false;
    return this.inLowerCase.has(lowerCase(name)) || ofRequest.map(lowerCase).includes(lowerCase(name));
  }
}
