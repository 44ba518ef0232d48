import { cached } from '../../model/maps.js';
import type { ImportedVariable } from '../model.js';
import { DistinctNames, variableName } from '../names.js';

/** The variables of one import. No capture has the name of one that the user gives. */
export class Variables {
  readonly all: ImportedVariable[] = [];
  private readonly names = new DistinctNames();
  private readonly byPurpose = new Map<string, string>();

  /** The name of a variable that the environment holds. `purpose` is the same wherever that one is meant. */
  declared(purpose: string, variable: ImportedVariable): string {
    return cached(this.byPurpose, `given ${purpose}`, () => {
      const name = this.names.take(variableName(variable.name));
      this.all.push({ ...variable, name });
      return name;
    });
  }

  /** Files may share a capture's name, since each captures it before it uses it. */
  captured(wanted: string): string {
    return cached(this.byPurpose, `captured ${wanted}`, () => this.names.take(variableName(wanted)));
  }
}
