import type { DialectName } from '../model/dialect.js';

/** How text is read where the tools disagree. Everything else is read in one way for all of them. */
export interface Syntax {
  /** Whether `###` ends a request. If not, it only gives a title, and `# @` directives always look ahead. */
  separatorEndsRequest: boolean;
  /** Whether other requests can call a request by its `###` title. */
  titleIsName: boolean;
  /** Whether `// @skip` is a directive too, or a way to switch one off. */
  slashDirectives: boolean;
  /** Whether `@name x` counts anywhere in a comment, and ends with its first word. */
  nameAnywhereInComment: boolean;
  /** What happens when two requests have one `@name`: an error, or which of them the name stands for. */
  repeatedName: 'error' | 'first' | 'latest';
  /** Whether `?a=b c` is a parameter to encode, or more of the URL. With a space after the sign it is always the first. */
  queryLinesAreFields: boolean;
  /** Whether any line that is not a header may start the body with no blank line above it. */
  bodyNeedsNoGap: boolean;
  /** Which `#` and `//` lines of a body are sent: none, those above more text, or also the last ones of a text type. */
  bodyComments: 'none' | 'inner' | 'text';
  /** Whether `< file` expands the variables in a text file, as `<@ file` does. */
  expandsIncludes: boolean;
  /** Whether `\n`, `\r`, `\t` and `\\` are escapes in `@name = value`. */
  escapesInVariables: boolean;
  // These two are passed on in the `Suite`.
  environmentWins: boolean;
  repeatsForLists: boolean;
  /** Whether every `//#` line is an assertion, or only one that looks like it. */
  reservesAssertionComments: boolean;
  /** What a sentence outside any request and any comment is. `blocks`: a warning if its `###` block has no request. */
  prose: 'error' | 'warning' | 'blocks';
  /** Whether a `{% %}` script that asserts nothing runs. */
  runsEveryScript: boolean;
  /** Whether httpyac's ways hold that would change another tool's file: names as values, bare GraphQL, its refusals. */
  followsHttpyac: boolean;
}

const common: Syntax = {
  separatorEndsRequest: true,
  titleIsName: false,
  slashDirectives: true,
  nameAnywhereInComment: false,
  repeatedName: 'latest',
  queryLinesAreFields: false,
  bodyNeedsNoGap: false,
  bodyComments: 'none',
  expandsIncludes: false,
  escapesInVariables: false,
  environmentWins: false,
  repeatsForLists: false,
  reservesAssertionComments: false,
  prose: 'error',
  runsEveryScript: true,
  followsHttpyac: false,
};

/** The `plain` dialect has two rows, since REST Client and JetBrains differ in a few things. */
export const syntaxes: Record<DialectName | 'jetbrains', Syntax> = {
  teapie: { ...common, nameAnywhereInComment: true, repeatedName: 'error', bodyComments: 'text', prose: 'warning' },
  hitspec: {
    ...common,
    titleIsName: true,
    slashDirectives: false,
    repeatedName: 'error',
    queryLinesAreFields: true,
    bodyNeedsNoGap: true,
    bodyComments: 'inner',
  },
  httpspec: { ...common, bodyNeedsNoGap: true, reservesAssertionComments: true },
  httprunner: {
    ...common,
    separatorEndsRequest: false,
    repeatedName: 'first',
    bodyNeedsNoGap: true,
    prose: 'warning',
    runsEveryScript: false,
  },
  httptest: { ...common, environmentWins: true },
  httpyac: { ...common, titleIsName: true, bodyNeedsNoGap: true, followsHttpyac: true },
  plain: { ...common, prose: 'blocks', escapesInVariables: true },
  jetbrains: { ...common, prose: 'blocks', expandsIncludes: true, environmentWins: true, repeatsForLists: true },
};
