// Titles, comments and the words after a directive: text that is read by people and must mean nothing to tprun.
import { unwritable } from './escape.js';

const longestLine = 300;

export function proseLine(text: string): string {
  const line = text.toWellFormed().replace(unwritable, ' ').replace(/\s+/g, ' ').trim();
  return line.length > longestLine ? `${line.slice(0, longestLine).toWellFormed()}…` : line;
}

/** For the words of `@skip` and `@todo-import`. */
export function directiveWords(text: string): string {
  return proseLine(text)
    .replace(/^[=:\s]+/, '')
    .replace(/\{\{([^{}]*)\}\}/g, '‹$1›')
    .replace(/\{(?=\{)/g, '{ ');
}

/** A quote keeps what looks like an assertion from being refused as one. */
export function titleWords(text: string): string {
  return directiveWords(text)
    .replace(/^[#\s]+|[#\s]+$/g, '')
    .replace(/\/\/#|EXPECTED_RESPONSE_|TEST-(?=EXPECT|HAS)/g, "'$&");
}

export function tagWords(text: string): string {
  return proseLine(text.replace(/[,#{}=:]|\/\//g, ' '));
}

/** A line that starts as no sentence does gets a bar, as each line of a quote does. */
export function commentLines(text: string, isQuote = false): string[] {
  const lines = text
    .toWellFormed()
    .trimEnd()
    .split(/\r\n|[\r\n]/);
  return lines.map((written) => {
    const line = written.replace(unwritable, ' ').trimEnd();
    const isSentence =
      !isQuote && /^(?:[\p{L}\p{N}*-]|$)/u.test(line) && !/^(?:TEST-|RETRY-|AUTH-|EXPECTED)/i.test(line);
    return `# ${isSentence ? '' : '| '}${line}`.trimEnd();
  });
}
