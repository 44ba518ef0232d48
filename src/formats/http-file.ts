import type { DialectName } from '../model/dialect.js';
import { startOf, wholeFile } from '../model/span.js';
import type { Suite } from '../model/suite.js';
import { isForJetBrains } from './detect.js';
import { stemOf } from './file-names.js';
import { type FileContext, readRequests } from './http/section.js';
import { Problems } from './problems.js';
import { syntaxes } from './syntax.js';

/** Reads a file of requests as one case. */
export function parseHttpFile(file: string, text: string, dialect: DialectName): Suite {
  const syntax = syntaxes[dialect === 'plain' && isForJetBrains(text) ? 'jetbrains' : dialect];
  const context: FileContext = { syntax, problems: new Problems(), variables: [] };
  const requests = readRequests(wholeFile(file, text), context);
  return {
    file,
    dialect,
    cases: [{ name: stemOf(file), span: startOf(file), initScripts: [], testScripts: [], requests }],
    variables: context.variables,
    environmentWins: syntax.environmentWins,
    repeatsForLists: syntax.repeatsForLists,
    problems: context.problems.inFileOrder(),
  };
}
