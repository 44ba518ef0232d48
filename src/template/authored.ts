import type { Snippet } from '../model/span.js';
import type { Expander } from './expander.js';
import { placeholdersIn, referenceIn } from './placeholders.js';

/** Stands for text that the user did not write. No test file holds it. */
export const foreignMark = '\0';

const readsSettings = /^(?:processEnv|dotenv|shared|env)(?:\.|$)/;
/** Variables that each use the next twice would otherwise take 2^n steps. */
const mostSteps = 1000;

/**
 * The text with what the user's own files and flags give it, and a mark for each value from a response, a script or
 * a function. Only what shows here may give a request its shape.
 */
export function authoredText(expander: Expander, source: Snippet): string {
  let steps = 0;
  const open = new Set<string>();

  const leaf = (placeholder: string): string => {
    let isOwn = false;
    const inserted = (value: string, _: number, isForeign: boolean): string => {
      isOwn = !isForeign;
      return value;
    };
    const text = expander.expand({ text: placeholder, span: source.span }, { lenient: true, inserted });
    return isOwn ? text : foreignMark;
  };

  const authoredValue = (content: string, placeholder: string, line: number): string => {
    const reference = referenceIn(content);
    if (++steps > mostSteps || reference?.kind === 'exchange') return foreignMark;
    if (reference?.kind === 'call') return readsSettings.test(reference.name) ? leaf(placeholder) : foreignMark;
    if (!reference || reference.percentEncode || open.has(reference.name)) return leaf(placeholder);
    const [binding] = expander.scope.bindings(reference.name, line);
    if (!binding || binding.kind === 'value') return leaf(placeholder);
    open.add(reference.name);
    const text =
      binding.kind === 'definition'
        ? fill(binding.template.text, binding.template.span.line)
        : fill(binding.text, line);
    open.delete(reference.name);
    return text;
  };

  const fill = (text: string, line: number): string => {
    let result = '';
    let done = 0;
    for (const { start, end, content } of placeholdersIn(text)) {
      const value = content === undefined ? '{{' : authoredValue(content, text.slice(start, end), line);
      // Within a line, even the user's own value is only a value: a flag may carry anyone's text.
      const breaksLine = /[\r\n]/.test(value) && !isWholeLine(text, start, end);
      result += text.slice(done, start) + (breaksLine ? foreignMark : value);
      done = end;
    }
    return result + text.slice(done);
  };

  return fill(source.text, source.span.line);
}

function isWholeLine(text: string, start: number, end: number): boolean {
  const lineEnd = text.indexOf('\n', end);
  const before = text.slice(text.lastIndexOf('\n', start) + 1, start);
  return (before + text.slice(end, lineEnd === -1 ? undefined : lineEnd)).trim() === '';
}
