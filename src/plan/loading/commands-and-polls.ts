// What is wrong with a request's shell commands and `@poll` once the whole request, and the options, are known.
import { type Problem, problemOf } from '../../model/fault.js';
import type { Options } from '../../model/options.js';
import type { Span } from '../../model/span.js';
import type { Request, ShellCommand, Suite } from '../../model/suite.js';

const spellings: Record<ShellCommand['when'], string> = { before: '@before', check: '>>>shell', after: '@after' };

export async function reviewCommandsAndPolls({ cases, problems }: Suite, options: Options): Promise<void> {
  for (const { requests } of cases) {
    for (const request of requests) {
      if (request.shell) problems.push(...(await commandProblems(request.shell, options)));
      if (request.retry?.poll) problems.push(...pollProblems(request, request.retry.poll.span));
    }
  }
}

async function commandProblems(commands: ShellCommand[], { allowShell }: Options): Promise<Problem[]> {
  const { shellScriptOf } = await import('../../template/shell-command.js');
  return commands.flatMap(({ when, command }) => {
    if (!allowShell) {
      const message = `The command of '${spellings[when]}' runs only with --allow-shell.`;
      return error(command.span, message, 'Pass it if you trust this file: the command can do whatever you can.');
    }
    try {
      shellScriptOf(command);
      return [];
    } catch (thrown) {
      return problemOf(thrown, command.span);
    }
  });
}

function pollProblems(request: Request, span: Span): Problem[] {
  if (Object.keys(request.retry ?? {}).length > 1) {
    const hint = "'@poll' already repeats after a failed check or a network error.";
    return [error(span, "A request cannot have both '@poll' and a retry directive.", hint)];
  }
  if (hasChecks(request)) return [];
  const hint = "Add an assertion to this request. To wait for a 'tp.Test', write '## RETRY-UNTIL-TEST-PASS: <name>'.";
  return [error(span, "'@poll' has nothing to wait for, since this request has no check.", hint)];
}

function hasChecks({ checks, testDirectives, shell = [], after = [] }: Request): boolean {
  return (
    checks.length > 0 ||
    testDirectives !== undefined ||
    shell.some(({ when, mayFail }) => when === 'check' && !mayFail) ||
    after.some(({ source }) => !('text' in source) || /assert|test|expect|throw|import|require/i.test(source.text))
  );
}

function error(span: Span, message: string, hint: string): Problem {
  return { severity: 'error', message, span, hint };
}
