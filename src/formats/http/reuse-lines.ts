// The lines that name other files and requests: `import`, `@import` and `run`.
import type { Snippet } from '../../model/span.js';
import type { Definition, Request } from '../../model/suite.js';
import { cut } from '../lines.js';
import { quoted, refuse } from '../problems.js';
import { withoutComment } from '../words.js';

const importLine = /^import\s+(?=\S+$|\.{0,2}[\\/]|.*\.(?:http|rest|tp)(?:\s+(?:#|\/\/).*)?$)/;
/** With words that are no path, it is a comment. */
const importDirective =
  /^(?:#+|\/\/+)\s*@import(?:$|\s+(?=\.{0,2}[\\/]|.*\.(?:http|rest|tp|hitspec|httpspec|httptest\.json)\b))/i;
const callLine = /^run\s+(?=[#./]\S|\S+\.(?:http|rest|tp)\b)/;
const valueStart = /(?:^|,)\s*@([^\s=,]+)\s*=/g;

/** The path that an `import` line or an `@import` comment names. */
export function importIn(line: Snippet): Snippet | undefined {
  const [opening] = importLine.exec(line.text) ?? importDirective.exec(line.text) ?? [];
  if (opening === undefined) return undefined;
  const path = withoutComment(cut(line, opening.length));
  if (path.text === '') refuse(line.span, "'@import' needs the path of a file after it.");
  return /^(["']).+\1$/.test(path.text) ? cut(path, 1, path.text.length - 1) : path;
}

export function isCall(text: string): boolean {
  return callLine.test(text);
}

/** Reads `run #name (@a=1, @b=2)` or `run ./file.http`. */
export function readCall(line: Snippet, title: string): Request {
  const rest = cut(line, 'run'.length);
  const opening = rest.text.search(/\(\s*(?:@|\)|[\w.-]+\s*=)/);
  const url = opening === -1 ? rest : cut(rest, 0, opening);
  const values = opening === -1 ? [] : valuesIn(cut(rest, opening));
  return { span: line.span, title, method: 'RUN', url, headers: [], checks: [], call: { values } };
}

function valuesIn(brackets: Snippet): Definition[] {
  const hint = 'Write them as (@name=value, @other=value).';
  if (!brackets.text.endsWith(')')) refuse(brackets.span, "The values of this 'run' do not end with ')'.", hint);
  const list = cut(brackets, 1, brackets.text.length - 1);
  const starts = [...list.text.matchAll(valueStart)];
  if (list.text !== '' && starts[0]?.index !== 0) refuse(list.span, `${quoted(list.text)} sets no variable.`, hint);
  return starts.map(({ 0: start, 1: name = '', index }, position) => {
    const value = cut(list, index + start.length, starts[position + 1]?.index ?? list.text.length);
    if (/,\s*@[\w.-]+$/.test(value.text)) refuse(value.span, "A variable of this 'run' has no value.", hint);
    return { name, value };
  });
}
