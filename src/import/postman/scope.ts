// Postman's `{{variables}}`, as they are seen from one level of a collection.
import { cached } from '../../model/maps.js';
import type { ImportedVariable, Piece } from '../model.js';
import { piecesOf } from '../text.js';
import type { Variables } from '../variables.js';
import { dynamicVariables } from './dynamic-variables.js';
import type { Exported } from './exported.js';

type Mark = (todo: string) => void;

const keyOf = (entry: Exported): string => entry.at('key').text || entry.at('id').text;

export class Scope {
  private readonly own = new Map<string, ImportedVariable>();
  /** What could not be carried over in the value of each variable. */
  private readonly todos = new Map<ImportedVariable, string[]>();

  constructor(
    private readonly variables: Variables,
    private readonly outer?: Scope,
  ) {}

  /** Of two entries with one name, the later counts. */
  define(entries: Exported[]): void {
    const byKey = new Map(entries.filter((entry) => !entry.isDisabled).map((entry) => [keyOf(entry), entry]));
    byKey.delete('');
    const added = [...byKey].map(([key, entry]) => {
      const variable = this.variables.add(key, { isSecret: entry.at('type').text === 'secret' });
      this.own.set(key, variable);
      return { variable, entry };
    });
    for (const { variable, entry } of added) {
      const todos = cached(this.outermost.todos, variable, () => []);
      variable.value = this.textOf(entry.at('value').text, (todo) => todos.push(todo));
    }
  }

  /** Postman does not read the variables of a folder or a request, so they serve only where there is no other. */
  within(entries: Exported[]): Scope {
    const scope = new Scope(this.variables, this);
    scope.define(entries.filter((entry) => this.find(keyOf(entry))?.value === undefined));
    return scope;
  }

  /** One that nothing defines has no value. */
  variable(key: string): ImportedVariable {
    return this.find(key) ?? cached(this.outermost.own, key, () => this.variables.add(key));
  }

  /** Braces around anything that is no variable's name stay text, as Postman sends them. */
  textOf(written: string, mark: Mark): Piece[] {
    if (/\{\{[\w.-]+\{\{[^{}]+\}\}[\w.-]*\}\}|\{\{\{\{[^{}]+\}\}[\w.-]*\}\}/.test(written)) {
      mark("A variable's name that is built from another variable is not carried over.");
    }
    const parts = written.split(/\{\{([^{}]+)\}\}/);
    return piecesOf(parts.map((part, index) => (index % 2 === 0 ? part : this.pieceFor(part, mark))));
  }

  private pieceFor(key: string, mark: Mark): Piece {
    const call = dynamicVariables.get(key);
    if (call) return { call };
    const isDynamic = /^\$random[A-Z]\w*$/.test(key);
    if (isDynamic) mark(`tprun has no function for Postman's ${key}. A variable stands in for it.`);
    if (!isDynamic && !this.find(key) && !/^(?:vault:)?[\p{L}\p{N}_][\p{L}\p{N}_.-]*$/u.test(key)) return `{{${key}}}`;
    const variable = this.variable(key);
    for (const todo of this.outermost.todos.get(variable) ?? []) mark(todo);
    return { variable: variable.name };
  }

  private find(key: string): ImportedVariable | undefined {
    return this.own.get(key) ?? this.outer?.find(key);
  }

  private get outermost(): Scope {
    return this.outer?.outermost ?? this;
  }
}
