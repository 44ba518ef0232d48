import { CookieStore } from '../../http/cookies.js';
import { childrenOf, isContainer } from '../../json/values.js';
import { Fault } from '../../model/fault.js';
import { type Collection, sharedEnvironment } from '../../model/plan.js';
import type { Status } from '../../model/result.js';
import type { Json, Value } from '../../model/value.js';
import type { Secrets } from '../../secrets/secrets.js';
import { jsonOf, textOf } from '../../template/value-text.js';
import { levelNames, VariableLevel, Variables } from '../../template/variables.js';
import { didYouMean } from '../../text/nearest.js';

/** What earlier files of a collection leave to later ones. */
export class SharedState {
  readonly variables: Variables;
  environmentName = sharedEnvironment;
  /** How each named request ended, for those that depend on it. */
  readonly outcomes = new Map<string, Status>();
  /** The lanes' copies, each with the place in a sequential run of its last file. */
  readonly forks = new Map<SharedState, number>();

  constructor(
    private readonly collection: Collection,
    private readonly secrets: Secrets,
    readonly cookies = new CookieStore((header) => secrets.addHeaders([header])),
  ) {
    const level = (): VariableLevel => new VariableLevel((value) => this.hide(value));
    this.variables = new Variables({ testCase: level(), collection: level(), environment: level(), global: level() });
  }

  /** Lays the environments and the user's own values over the cached ones. */
  seed(overrides: Iterable<[string, string]>): void {
    const { global, environment } = this.variables.levels;
    const { environments, environmentName } = this.collection;
    for (const [name, value] of environments.get(sharedEnvironment) ?? []) global.set(name, value, [], 'environment');
    for (const [name, value] of overrides) {
      environment.set(name, value, [], 'override');
      if (global.entries.has(name)) global.set(name, value, [], 'override');
    }
    if (environments.has(environmentName)) this.setEnvironment(environmentName);
    this.environmentName = environmentName;
  }

  /** As in TeaPie, values that the new environment does not name stay. */
  setEnvironment(name: string): void {
    const { environments } = this.collection;
    const values = environments.get(name);
    if (!values) {
      const known = environments.size > 0 ? `Known: ${[...environments.keys()].join(', ')}.` : 'No env.json was found.';
      throw new Fault('usage', `Unknown environment '${name}'.`, {
        hint: didYouMean(name, environments.keys()) ?? known,
      });
    }
    const level = this.variables.levels.environment;
    for (const [key, value] of values) {
      if (level.entries.get(key)?.origin !== 'override') level.set(key, value, [], 'environment');
    }
    this.environmentName = name;
  }

  fork(): SharedState {
    const copy = new SharedState(this.collection, this.secrets, this.cookies.copy());
    copy.environmentName = this.environmentName;
    for (const level of levelNames) {
      for (const [name, variable] of this.variables.levels[level].entries) {
        copy.variables.levels[level].entries.set(name, variable);
      }
    }
    return copy;
  }

  /** Takes over what the lanes changed, once all of them have ended. */
  joinForks(): void {
    const forks = [...this.forks].sort(([, a], [, b]) => a - b).map(([fork]) => fork);
    for (const level of levelNames) {
      const { entries } = this.variables.levels[level];
      const before = new Map(entries);
      for (const fork of forks) {
        const after = fork.variables.levels[level].entries;
        for (const name of before.keys()) if (!after.has(name)) entries.delete(name);
        for (const [name, variable] of after) if (before.get(name) !== variable) entries.set(name, variable);
      }
    }
  }

  private hide(value: Value): void {
    const json = jsonOf(value);
    if (isContainer(json)) for (const text of stringsIn(json)) this.secrets.add(text);
    else if (json !== null && typeof json !== 'boolean') this.secrets.add(textOf(value));
  }
}

function stringsIn(json: Json): string[] {
  return typeof json === 'string' ? [json] : childrenOf(json).flatMap(stringsIn);
}
