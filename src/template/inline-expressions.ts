// Tells the `{{ }}` that hold JavaScript, in a dialect that evaluates them, from those that name something.
import { placeholdersIn, referenceIn } from './placeholders.js';

export function isExpression(content: string): boolean {
  // What is filled in first may come from a server, and must never become code.
  if (content.includes('{{')) return false;
  if (/^\$(?:global|index)\b/.test(content)) return true;
  const reference = referenceIn(content);
  if (reference?.kind === 'variable') return /\.length$|\[[^\]\d]|^(?:response|process)\./.test(content);
  return reference === undefined || (reference.kind === 'call' && !content.startsWith('$'));
}

/** The text at its own length, with no expression left to be taken for a mistyped placeholder. */
export function withoutExpressions(text: string): string {
  let blanked = '';
  for (const { start, end, content } of placeholdersIn(text)) {
    if (content && isExpression(content)) blanked += text.slice(blanked.length, start) + '_'.repeat(end - start);
  }
  return blanked + text.slice(blanked.length);
}
