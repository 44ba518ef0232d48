import type { DialectName } from '../model/dialect.js';
import { startOf, wholeFile } from '../model/span.js';
import type { Suite } from '../model/suite.js';
import { FileContext, type TemplateReader } from './file-context.js';
import { stemOf } from './file-names.js';
import { habitsUnder, raiseDoubts, readingOf } from './guessed-reading.js';
import { readRequests } from './http/section.js';
import type { KnownValues } from './known-values.js';

export interface Circumstances {
  /** The dialect that the file would have but for its text. */
  rival?: DialectName | undefined;
  known?: KnownValues | undefined;
  readTemplate?: TemplateReader | undefined;
}

/** Reads a file of requests as one case. */
export function parseHttpFile(file: string, text: string, dialect: DialectName, given: Circumstances = {}): Suite {
  const { syntax, guess, rival } = readingOf(file, text, dialect, given.rival);
  const context = new FileContext(syntax, given.known, guess, rival);
  const source = wholeFile(file, text);
  const section = given.readTemplate?.(source, context, dialect === 'teapie') ?? {
    requests: readRequests(source, context),
  };
  const suite: Suite = {
    file,
    dialect,
    cases: [
      { name: stemOf(file), span: startOf(file), initScripts: context.globalScripts, testScripts: [], ...section },
    ],
    variables: context.variables,
    environmentWins: syntax.environmentWins,
    repeatsForLists: syntax.repeatsForLists,
    problems: [],
    ...(context.imports.length > 0 && { imports: context.imports }),
  };
  if (guess) {
    suite.guess = guess;
    suite.habits = habitsUnder(guess, text);
    raiseDoubts(suite, guess, context);
  }
  suite.restsOnValues = context.restsOnValues;
  suite.problems = context.problems.inFileOrder();
  return suite;
}
