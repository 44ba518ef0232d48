// An expected value that must be JSON, and is never taken as text: that of `like`, and any that spans lines.
import { InvalidJson, parseJson } from '../../json/parse.js';
import type { Expected } from '../../model/check.js';
import { type Snippet, spanAt } from '../../model/span.js';
import { quoted, refuse } from '../problems.js';
import { structure } from './values.js';

const variable = /\{\{[^{}\n]*\}\}/g;

export function readExpectedJson(value: Snippet): Expected {
  const source = structure(value);
  if (!/^[[{]/.test(source.text)) {
    const hint = `Write JSON such as {"id": 1}, with no quotes around it. For one value use '==', 'contains' or 'matches'.`;
    refuse(source.span, `${quoted(source.text)} is not an object or an array.`, hint);
  }
  const text = withDigitsForVariables(source.text);
  try {
    parseJson(text);
  } catch (thrown) {
    if (!(thrown instanceof InvalidJson)) throw thrown;
    const before = text.slice(0, thrown.offset).trimEnd();
    if (before.endsWith(',') && /[\]}]/.test(text.charAt(thrown.offset))) {
      refuse(spanAt(source, before.length - 1, 1), 'JSON has no comma before a closing bracket.');
    }
    const isVariable = text[thrown.offset] !== source.text[thrown.offset];
    const reason = isVariable ? thrown.reason.replace(/found .*/, 'found a variable') : thrown.reason;
    refuse(spanAt(source, thrown.offset, 1), `The expected value is not valid JSON: ${reason}.`);
  }
  refuseRepeatedNames(source, text);
  return { kind: 'literal', source, isJson: true };
}

/** Digits are valid both inside a string and as a value, and keep every offset. */
function withDigitsForVariables(text: string): string {
  const replaced = text.replace(variable, (written) => '1'.repeat(written.length));
  return replaced === text ? text : withDigitsForVariables(replaced);
}

/** Only the last of them would be checked. `json` is the source without its variables. */
function refuseRepeatedNames(source: Snippet, json: string): void {
  const open: Set<string>[] = [];
  for (const { 0: token, 1: string = '', 2: colon, index } of json.matchAll(/("(?:\\.|[^"\\])*")(\s*:)?|[{}]/g)) {
    if (token === '{') open.push(new Set());
    else if (token === '}') open.pop();
    if (!colon) continue;
    const name = source.text.slice(index, index + string.length);
    if (open.at(-1)?.has(name)) refuse(spanAt(source, index, name.length), `The member ${name} is expected twice.`);
    open.at(-1)?.add(name);
  }
}
