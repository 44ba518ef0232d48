import type { ImportedCapture, ImportedCheck, Subject } from '../model.js';
import { placeholderOf } from '../text.js';
import { escapedValue } from './escape.js';

export function checkBlocks(checks: ImportedCheck[] = [], captures: ImportedCapture[] = []): string[] {
  const block = (opening: string, lines: string[]): string[] =>
    lines.length > 0 ? ['', opening, ...lines, '<<<'] : [];
  const captureLines = captures.map(({ variable, from }) => `${variable} from ${subjectWords(from)}`);
  return [...block('>>>', checks.flatMap(checkLines)), ...block('>>>capture', captureLines)];
}

function checkLines(check: ImportedCheck): string[] {
  if ('status' in check) {
    const { status } = check;
    return [status.length === 1 ? `expect status ${status[0]}` : `expect status in [${status.join(', ')}]`];
  }
  if ('statusFrom' in check) return [`expect status >= ${check.statusFrom}`, `expect status <= ${check.statusTo}`];
  if ('exists' in check) return [`expect ${subjectWords(check.exists)} exists`];
  const { subject, equals } = check;
  const isVariable = typeof equals === 'object' && equals !== null;
  return [`expect ${subjectWords(subject)} == ${isVariable ? placeholderOf(equals) : jsonLiteral(equals)}`];
}

function subjectWords(subject: Subject): string {
  if ('header' in subject) return `header ${escapedValue(subject.header, 'other', /[^\w-]/gu)}`;
  const { path } = subject;
  const isPlain = path.every((step) => typeof step === 'number' || /^[A-Za-z_][\w-]*$/.test(step));
  if (isPlain) return `body${path.map((step) => (typeof step === 'number' ? `[${step}]` : `.${step}`)).join('')}`;
  return `jsonpath $${path.map((step) => `[${jsonLiteral(step)}]`).join('')}`;
}

/** JSON's own escapes keep a string from holding a placeholder or a comment. */
function jsonLiteral(value: string | number | boolean | null): string {
  return JSON.stringify(value).replace(/[{}#\p{Cc}\p{Cf}\u2028\u2029\ufffe\uffff]|(?<=\/)\//gu, (character) =>
    character
      .split('')
      .map((unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`)
      .join(''),
  );
}
