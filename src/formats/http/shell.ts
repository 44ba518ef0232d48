// hitspec's `@before`, `@after` and `>>>shell`.
import type { Snippet } from '../../model/span.js';
import type { Request, ShellCommand } from '../../model/suite.js';
import { isCommentAssertion } from '../assertions/comment-assertion.js';
import { cut } from '../lines.js';
import { refuse } from '../problems.js';
import { isTeaPieDirective } from './teapie-directives.js';

export function addShellCommand(request: Request, when: ShellCommand['when'], line: Snippet): void {
  const mayFail = line.text.startsWith('-');
  const command = mayFail ? cut(line, 1) : line;
  if (command.text === '') refuse(line.span, "A command must follow the '-'.");
  request.shell ??= [];
  request.shell.push({ when, command, ...(mayFail && { mayFail }) });
}

export function addShellBlock(request: Request, opening: Snippet, lines: readonly Snippet[]): void {
  for (const { text, span } of lines) {
    if (isCommentAssertion(text, false) || isTeaPieDirective(text) || /^expect\s+(?:status|body|header)\b/.test(text)) {
      refuse(span, "This assertion is inside a '>>>shell' block.", "Move it below the '<<<'.");
    }
  }
  const commands = lines.filter(({ text }) => text !== '' && !/^(?:#|\/\/)/.test(text));
  if (commands.length === 0) refuse(opening.span, 'This block is empty.');
  for (const line of commands) {
    if (/(?<!\\)\\$|(?<!<)<<-?\s*['"]?[A-Z_]+['"]?(?:\s*[>|].*)?$/.test(line.text)) {
      const hint = 'Write it on one line, or put it into a script file.';
      refuse(line.span, 'Each line is a command of its own, so this one cannot go on in the next.', hint);
    }
    addShellCommand(request, 'check', line);
  }
}
