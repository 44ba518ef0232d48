import { processValue } from '../files/process-environment.js';
import type { Dialect } from '../model/dialect.js';
import { cached, groupBy } from '../model/maps.js';
import { countUpTo, type Snippet } from '../model/span.js';
import type { Definition } from '../model/suite.js';
import type { Json, Value } from '../model/value.js';
import type { Variables } from './variables.js';

/** Where the variables of one file come from. */
export interface FileSources {
  dialect: Dialect;
  variables: Variables;
  /** Each name's definitions in file order. */
  definitions: ReadonlyMap<string, readonly Definition[]>;
  environment: ReadonlyMap<string, Json>;
  environmentWins: boolean;
}

/** One source's answer for a name. */
export type Binding =
  /** Inserted as it is. `origin` is absent for a value from the user's own files, flags or process. */
  | { kind: 'value'; value: Value; origin?: 'run' | 'cache' }
  /** An `@name = value` line, expanded where it stands. */
  | { kind: 'definition'; template: Snippet }
  /** A string of an environment file, which may hold placeholders. */
  | { kind: 'environment'; text: string };

/** The variables that one request sees, and their order of precedence. */
export class Scope {
  /** For this request alone: its row, and what its script sets. */
  readonly requestValues = new Map<string, Value>();
  /** Those of its table, which only the row may fill. */
  columns: readonly string[] | undefined;

  constructor(
    private readonly file: FileSources,
    private readonly requestDefinitions: readonly Definition[] = [],
  ) {}

  /** Strongest first. A definition that refers to its own name gets the next one. */
  *bindings(name: string, line: number): Generator<Binding> {
    const { dialect, variables, definitions, environmentWins } = this.file;
    const spellings = dialect.variablesIgnoreCase ? this.spellingsOf(name) : [name];
    const ownName = this.requestValues.has(name) ? name : spellings.find((each) => this.requestValues.has(each));
    const own = ownName === undefined ? undefined : this.requestValues.get(ownName);
    if (own !== undefined) yield { kind: 'value', value: own, origin: 'run' };
    else if (this.columns?.includes(name)) return;

    const shared = spellings.flatMap((spelling) => variables.find(spelling) ?? []);
    const strongest =
      shared.findLast(({ origin }) => origin === 'run') ?? shared.find(({ origin }) => origin === 'override');
    if (strongest?.origin === 'run') yield { kind: 'value', value: strongest.value, origin: 'run' };
    else if (strongest) yield { kind: 'value', value: strongest.value };

    for (const { name: defined, value } of this.requestDefinitions.toReversed()) {
      if (spellings.includes(defined)) yield { kind: 'definition', template: value };
    }

    const inFile =
      spellings.length === 1
        ? (definitions.get(spellings[0] ?? name) ?? [])
        : spellings.flatMap((each) => definitions.get(each) ?? []);
    const visible = dialect.redefinition === 'above' ? countUpTo(inFile, line - 1, lineOf) : inFile.length;
    if (environmentWins) yield* this.environmentBindings(spellings);
    for (let index = visible - 1; index >= 0; index--) {
      yield { kind: 'definition', template: (inFile[index] as Definition).value };
    }
    if (!environmentWins) yield* this.environmentBindings(spellings);
    const below = inFile[visible];
    if (below) yield { kind: 'definition', template: below.value };

    const ofProcess = dialect.readsProcessEnvironment ? processValue(name) : undefined;
    if (ofProcess !== undefined) yield { kind: 'value', value: ofProcess };
    for (const { origin, value } of shared) if (origin === 'cache') yield { kind: 'value', value, origin };
  }

  *environmentBindings(spellings: string[]): Generator<Binding> {
    for (const name of spellings) {
      const shared = this.file.variables.find(name);
      for (const value of [
        shared?.origin === 'environment' ? shared.value : undefined,
        this.file.environment.get(name),
      ]) {
        if (typeof value === 'string') yield { kind: 'environment', text: value };
        else if (value !== undefined) yield { kind: 'value', value };
      }
    }
  }

  /** Also for `user.id`, if there is a `user`. */
  has(name: string, line: number): boolean {
    if (this.columns?.includes(name)) return true;
    return [name, name.replace(/[.[].*/, '')].some((each) => !this.bindings(each, line).next().done);
  }

  names(): string[] {
    const { variables, definitions, environment } = this.file;
    const ofRequest = [...this.requestValues.keys(), ...this.requestDefinitions.map(({ name }) => name)];
    return [...new Set([...ofRequest, ...variables.names(), ...definitions.keys(), ...environment.keys()])];
  }

  private spellingsOf(name: string): string[] {
    const { variables, definitions, environment } = this.file;
    const wanted = name.toLowerCase();
    const changing = [
      ...this.requestValues.keys(),
      ...this.requestDefinitions.map(({ name }) => name),
      ...variables.names(),
    ];
    const fixed = [definitions, environment].flatMap((values) => byLowerCase(values).get(wanted) ?? []);
    return [...new Set([...changing.filter((candidate) => candidate.toLowerCase() === wanted), ...fixed])];
  }
}

function lineOf({ value }: Definition): number {
  return value.span.line;
}

const lowerCaseIndexes = new WeakMap<object, Map<string, string[]>>();

function byLowerCase(values: ReadonlyMap<string, unknown>): Map<string, string[]> {
  return cached(lowerCaseIndexes, values, () => groupBy(values.keys(), (name) => name.toLowerCase()));
}
