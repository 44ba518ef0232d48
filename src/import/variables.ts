import type { ImportedVariable, Text, VariableUse } from './model.js';
import { DistinctNames, variableName } from './names.js';
import { piecesOf, shownText } from './text.js';

/** The variables of one import, each under a name of its own. */
export class Variables {
  private readonly byName = new Map<string, ImportedVariable>();
  private readonly names = new DistinctNames();
  private readonly byValue = new Map<string, VariableUse>();

  add(wanted: string, rest: Omit<ImportedVariable, 'name'> = {}): ImportedVariable {
    const variable = { name: this.names.take(variableName(wanted)), ...rest };
    this.byName.set(variable.name, variable);
    return variable;
  }

  named(name: string): ImportedVariable | undefined {
    return this.byName.get(name);
  }

  /** One variable for all the places that ask with this name and value. */
  holding(wanted: string, value: Text, isSecret = false): VariableUse {
    const key = JSON.stringify([wanted, shownText(value)]);
    const use = this.byValue.get(key) ?? { variable: this.add(wanted, { value, isSecret }).name };
    this.byValue.set(key, use);
    return use;
  }

  /** Makes secrets of the variables in a text, and of those that they are made of. */
  hide(text: Text): void {
    const open = piecesOf(text);
    const seen = new Set<ImportedVariable>();
    for (const piece of open) {
      const variable = typeof piece === 'object' && 'variable' in piece ? this.byName.get(piece.variable) : undefined;
      if (!variable || seen.has(variable)) continue;
      seen.add(variable);
      variable.isSecret = true;
      open.push(...piecesOf(variable.value ?? ''));
    }
  }

  all(): ImportedVariable[] {
    return [...this.byName.values()];
  }
}
