import type { DialectName } from '../model/dialect.js';
import { startOf, wholeFile } from '../model/span.js';
import type { Suite } from '../model/suite.js';
import { hasHitspecRequests, isForJetBrains } from './detect.js';
import { FileContext } from './file-context.js';
import { stemOf } from './file-names.js';
import { habitsUnder, raiseDoubts } from './guessed-reading.js';
import { readRequests } from './http/section.js';
import type { KnownValues } from './known-values.js';
import { type Syntax, syntaxes } from './syntax.js';

export interface Circumstances {
  /** The dialect that the file would have but for its text. */
  rival?: DialectName | undefined;
  known?: KnownValues | undefined;
}

/** Reads a file of requests as one case. */
export function parseHttpFile(file: string, text: string, dialect: DialectName, given: Circumstances = {}): Suite {
  const syntaxOf = (name: DialectName): Syntax =>
    syntaxes[name === 'plain' && isForJetBrains(text) ? 'jetbrains' : name];
  const syntax = syntaxOf(dialect);
  const guess = given.rival && given.rival !== dialect ? { dialect, rival: given.rival } : undefined;
  const context = new FileContext(syntax, given.known, guess, guess && syntaxOf(guess.rival));
  const requests = readRequests(wholeFile(file, text), context);
  const suite: Suite = {
    file,
    dialect,
    cases: [{ name: stemOf(file), span: startOf(file), initScripts: [], testScripts: [], requests }],
    variables: context.variables,
    environmentWins: syntax.environmentWins,
    repeatsForLists: syntax.repeatsForLists,
    problems: [],
  };
  if (guess) {
    suite.guess = { ...guess, isFirm: hasHitspecRequests(text), environmentMightWin: context.rival.environmentWins };
    suite.habits = habitsUnder(guess, text);
    raiseDoubts(suite, guess, context);
  }
  suite.restsOnValues = context.restsOnValues;
  suite.problems = context.problems.inFileOrder();
  return suite;
}
