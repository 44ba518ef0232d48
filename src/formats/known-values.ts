import { type Dialect, dialects } from '../model/dialect.js';
import { limits } from '../model/limits.js';
import { definitionsByName, type Suite } from '../model/suite.js';

/** Fills in what is known before the run, and leaves every other placeholder as it is. */
export type KnownValues = (text: string, line: number) => string;

export interface OutsideValues {
  /** `--var` and `--secret`. */
  given(name: string): string | undefined;
  environment(name: string): string | undefined;
}

const mostLookUps = 200;

/** A forecast for the reader of a file: a script or a capture may still give a name another value. */
export function knownValuesOf(suite: Suite, outside: OutsideValues): KnownValues {
  const definitions = definitionsByName(suite);
  const { redefinition }: Dialect = dialects[suite.dialect];
  const inFile = (name: string, line: number): string | undefined => {
    const all = definitions.get(name) ?? [];
    const seen = redefinition === 'last' ? all.at(-1) : all.findLast(({ value }) => value.span.line < line);
    return (seen ?? all[0])?.value.text;
  };
  const templateOf = (name: string, line: number): string | undefined =>
    suite.environmentWins
      ? (outside.environment(name) ?? inFile(name, line))
      : (inFile(name, line) ?? outside.environment(name));

  return (text, line) => {
    let lookUps = 0;
    const fill = (template: string, depth: number): string =>
      template.replace(/\{\{\s*([^\s{}]+)\s*\}\}/g, (placeholder, name: string) => {
        if (depth > limits.variableDepth || ++lookUps > mostLookUps) return placeholder;
        const inner = templateOf(name, line);
        return outside.given(name) ?? (inner === undefined ? placeholder : fill(inner, depth + 1));
      });
    return fill(text, 0);
  };
}
