import type { Dialect } from '../../model/dialect.js';
import { type PlannedSuite, sharedEnvironment } from '../../model/plan.js';
import { type Definition, definitionsByName, dialectOf, type Request } from '../../model/suite.js';
import { findFunction } from '../../template/functions/built-in.js';
import type { Reference } from '../../template/placeholders.js';
import { requestsCapturing } from '../../template/whereabouts.js';
import type { Definitions } from './definitions.js';

const lowerCase = (name: string): string => name.toLowerCase();

/** The variables and functions that one file can count on. */
export class KnownNames {
  readonly dialect: Dialect;
  private readonly definedInFile: ReadonlyMap<string, Definition[]>;
  private readonly ofFile: Set<string>;
  private readonly inLowerCase: Set<string>;
  /** What the turns of each repeated request define. `unknown`: only a run can tell. */
  readonly columns = new Map<Request, readonly string[] | 'unknown'>();

  constructor(
    readonly planned: PlannedSuite,
    readonly definitions: Definitions,
  ) {
    const { suite, environment, options } = planned;
    this.dialect = dialectOf(suite);
    this.definedInFile = definitionsByName(suite);
    this.ofFile = new Set([
      ...this.definedInFile.keys(),
      ...(suite.received?.variables ?? []),
      ...environment.keys(),
      ...(options.variables?.keys() ?? []),
      ...(options.secrets?.keys() ?? []),
      ...(this.dialect.readsProcessEnvironment ? Object.keys(process.env) : []),
    ]);
    this.inLowerCase = new Set(this.dialect.variablesIgnoreCase ? this.variableNames().map(lowerCase) : []);
  }

  variableNames(request?: Request): string[] {
    return [...this.ofFile, ...this.definitions.names, ...this.namesOf(request)];
  }

  private namesOf(request: Request | undefined): string[] {
    const columns = request && this.columns.get(request);
    return [...(request?.variables?.map(({ name }) => name) ?? []), ...(typeof columns === 'object' ? columns : [])];
  }

  /** Whether something spells this name out. Any request is taken as known. */
  has(reference: Reference, request?: Request): boolean {
    if (reference.kind === 'exchange') return true;
    const { name } = reference;
    const { names } = this.definitions;
    if (reference.kind === 'call') {
      const isOfProcess =
        this.dialect.readsProcessEnvironment && (this.ofFile.has(name) || this.planned.dotenv().has(name));
      return findFunction(name, reference.style) !== undefined || names.has(`$${name}`) || isOfProcess;
    }
    if (request ? this.columns.get(request) === 'unknown' : [...this.columns.values()].includes('unknown')) return true;
    // A variable of the file is filled in where it is used, which may be in any row.
    const ofRequest = request ? this.namesOf(request) : [...this.columns.keys()].flatMap((each) => this.namesOf(each));
    const has = (each: string): boolean => this.ofFile.has(each) || names.has(each) || ofRequest.includes(each);
    // `{{user.id}}` may reach into `user`.
    if (has(name) || [...name.matchAll(/[.[]/g)].some(({ index }) => has(name.slice(0, index)))) return true;
    // So may `{{login.token}}` into the body of a request that is needed.
    if (this.planned.suite.received?.requests.has(/^[^.[]+(?=[.[])/.exec(name)?.[0] ?? '')) return true;
    if (!this.dialect.variablesIgnoreCase) return false;
    return this.inLowerCase.has(lowerCase(name)) || ofRequest.map(lowerCase).includes(lowerCase(name));
  }

  isColumn(name: string, request: Request): boolean {
    const columns = this.columns.get(request);
    return columns === 'unknown' || (columns?.includes(name) ?? false);
  }

  mayBeComputed(name: string): boolean {
    const { ofScripts } = this.definitions;
    if (!ofScripts.computesAny) return false;
    const known = this.variableNames();
    return [name, name.replace(/[.[].*/, '')].some((each) => ofScripts.mayCompute(each, known));
  }

  /** Whether the captures of this file are the only source of a variable. */
  isOnlyCapturedHere(name: string): boolean {
    const { suites, ofScripts } = this.definitions;
    const { suite } = this.planned;
    if (requestsCapturing(suite, name).length === 0 || this.ofFile.has(name)) return false;
    if (ofScripts.strings.has(name) || this.ofCollection(name) !== undefined || this.mayBeComputed(name)) return false;
    return suites.every((other) => other === suite || requestsCapturing(other, name).length === 0);
  }

  /** The `@name = value` line that a request sees, unless a flag, a script or a capture may stand in for it. */
  definitionOf(name: string, { span, variables }: Request): Definition | undefined {
    const { suite, environment } = this.planned;
    if (this.mayBeOverridden(name) || (suite.environmentWins && environment.has(name))) return undefined;
    const all = this.definedInFile.get(name) ?? [];
    const above =
      this.dialect.redefinition === 'above'
        ? (all.findLast(({ value }) => value.span.line < span.line) ?? all[0])
        : all.at(-1);
    return variables?.findLast((variable) => variable.name === name) ?? above;
  }

  /** A variable's text as written, where it is sure to be that in a run. */
  fixedTextOf(name: string, request: Request): string | undefined {
    const { variables, secrets } = this.planned.options;
    if (this.isColumn(name, request) || secrets?.has(name) || this.maySetInRun(name)) return undefined;
    return variables?.get(name) ?? this.definitionOf(name, request)?.value.text ?? this.settingOf(name, request);
  }

  /** The environment's text, unless something else gives the variable its value. */
  settingOf(name: string, request: Request): string | undefined {
    const value = this.ofCollection(name) ?? this.planned.environment.get(name);
    if (typeof value !== 'string') return undefined;
    return this.mayBeOverridden(name) || this.definitionOf(name, request) ? undefined : value;
  }

  private mayBeOverridden(name: string): boolean {
    const { variables, secrets } = this.planned.options;
    return variables?.has(name) || secrets?.has(name) || this.maySetInRun(name);
  }

  private maySetInRun(name: string): boolean {
    const { captured, ofScripts } = this.definitions;
    return ofScripts.strings.has(name) || captured.has(name);
  }

  private ofCollection(name: string): unknown {
    const { environments, environmentName } = this.planned.collection;
    return environments.get(environmentName)?.get(name) ?? environments.get(sharedEnvironment)?.get(name);
  }
}
