// `snapshot "name" ignoring a, b[*].c`
import { ignoredSteps } from '../../json/path/ignored-paths.js';
import type { Comparison } from '../../model/check.js';
import type { Snippet } from '../../model/span.js';
import { cut } from '../lines.js';
import { checked, quoted, refuse } from '../problems.js';
import { withoutComment } from '../words.js';
import { readText } from './values.js';

/** A name in no quotes runs to the end of the line, whatever words it has. */
const nameThenWord = /^("(?:\\.|[^"\\])*"\s+|'(?:\\.|[^'\\])*'\s+|)(ignor(?:ing|es?)|except|excluding)(?:\s+|$)/i;
const item = /(?:\{\{.*?\}\}|\[(?:"(?:\\.|[^"\\])*"|'[^']*'|[^\]])*\]|\\.|[^,\s])+/y;

/** Undefined if nothing is ignored. */
export function readIgnoring(operand: Snippet): Pick<Comparison, 'expected' | 'ignoring'> | undefined {
  const [lead, name = '', word = ''] = nameThenWord.exec(operand.text) ?? [];
  if (lead === undefined || (name === '' && word.toLowerCase() !== 'ignoring')) return undefined;
  const { span } = cut(operand, name.length, lead.length);
  if (word.toLowerCase() !== 'ignoring') refuse(span, `${quoted(word)} follows the name.`, "Did you mean 'ignoring'?");
  const list = cut(withoutComment(cut(operand, name.length)), word.length);
  if (list.text === '') refuse(span, "'ignoring' needs a path after it.", "For example: 'ignoring id, items[*].id'.");
  const ignoring = pathsIn(list).map((path) => checked(path, ignoredSteps));
  if (name === '') return { ignoring };
  return { expected: { kind: 'text', source: readText(cut(operand, 0, name.length)) }, ignoring };
}

function pathsIn(list: Snippet): Snippet[] {
  const paths: Snippet[] = [];
  for (let rest = list; ; rest = cut(rest, 1)) {
    item.lastIndex = 0;
    const length = item.exec(rest.text)?.[0].length ?? refuse(list.span, 'A path must stand on each side of a comma.');
    paths.push(cut(rest, 0, length));
    rest = cut(rest, length);
    if (rest.text === '') return paths;
    if (!rest.text.startsWith(','))
      refuse(rest.span, `${quoted(rest.text)} follows a path.`, 'Put commas between paths.');
  }
}
