// Messages name the CLI's flags. In a workflow the reader needs the inputs that stand for them.
import { optionTable } from '../commands/options/option-table.js';
import type { RunError, RunResult } from '../model/result.js';

const flagPattern = /(?<![\w-])--([a-z][a-z-]+)/g;

export function withInputHints(result: RunResult): RunResult {
  const suites = result.suites.map((suite) => ({
    ...suite,
    warnings: suite.warnings.map(withInputHint),
    tests: suite.tests.map((test) =>
      test.failures.length === 0 ? test : { ...test, failures: test.failures.map(withInputHint) },
    ),
  }));
  const warnings = result.warnings && { warnings: result.warnings.map(withInputHint) };
  return { ...result, suites, errors: result.errors.map(withInputHint), ...warnings };
}

function withInputHint<Note extends Pick<RunError, 'message' | 'hint'>>(note: Note): Note {
  const { message, hint = '' } = note;
  const flags = new Set(Array.from(`${message} ${hint}`.matchAll(flagPattern), ([, name]) => name));
  const rows = optionTable.filter(({ name, input }) => flags.has(name) && input !== false);
  if (rows.length === 0) return note;
  const pairs = rows.map(({ name, input = name }) => `--${name} is the input '${input}'`);
  return { ...note, hint: `${hint}\nIn a workflow, ${pairs.join(' and ')}.`.trimStart() };
}
