import type { Value } from '../model/value.js';

export type LevelName = 'testCase' | 'collection' | 'environment' | 'global';

/** Strongest first. */
export const levelNames: readonly LevelName[] = ['testCase', 'collection', 'environment', 'global'];

export interface Variable {
  value: Value;
  tags: readonly string[];
  /** Who set it: a script or capture of this run, `--var` or `--secret`, an environment file, or an earlier run. */
  origin: 'run' | 'override' | 'environment' | 'cache';
}

/** One of TeaPie's four levels of variables. */
export class VariableLevel {
  readonly entries = new Map<string, Variable>();

  constructor(private readonly onSecret: (value: Value) => void) {}

  set(name: string, value: Value, tags: readonly string[] = [], origin: Variable['origin'] = 'run'): void {
    if (tags.includes('secret')) this.onSecret(value);
    this.entries.set(name, { value, tags, origin });
  }

  /** Sets values until what it gives is called. One that was set anew meanwhile stays. */
  lend(values: ReadonlyMap<string, Value>): () => void {
    const { entries } = this;
    const loans = Array.from(values, ([name, value]) => {
      const loan = { name, before: entries.get(name), lent: { value, tags: [], origin: 'run' } satisfies Variable };
      entries.set(name, loan.lent);
      return loan;
    });
    return () => {
      for (const { name, before, lent } of loans) {
        if (entries.get(name) !== lent) continue;
        if (before) entries.set(name, before);
        else entries.delete(name);
      }
    };
  }

  /** Returns whether there was any. */
  removeTagged(tag: string): boolean {
    const before = this.entries.size;
    for (const [name, { tags }] of this.entries) if (tags.includes(tag)) this.entries.delete(name);
    return this.entries.size < before;
  }
}

/** The variables that a collection's scripts, captures and environments share. */
export class Variables {
  /** For names that should have had a value by now. */
  readonly whyUnset = new Map<string, string>();

  constructor(readonly levels: Readonly<Record<LevelName, VariableLevel>>) {}

  /** The strongest level's, except that a value of this run beats an override, and any value beats a cached one. */
  find(name: string): Variable | undefined {
    let override: Variable | undefined;
    let cached: Variable | undefined;
    for (const level of levelNames) {
      const variable = this.levels[level].entries.get(name);
      if (variable?.origin === 'cache') cached ??= variable;
      else if (variable?.origin === 'override') override ??= variable;
      else if (variable && (!override || variable.origin === 'run')) return variable;
    }
    return override ?? cached;
  }

  names(): string[] {
    return levelNames.flatMap((level) => [...this.levels[level].entries.keys()]);
  }
}
