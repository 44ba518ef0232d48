import type { Check } from '../../model/check.js';
import type { Snippet } from '../../model/span.js';

const vouching = /\s(?:#|\/\/)\s*as written\b[^"]*$/i;

export function isVouchedFor(line: string): boolean {
  return vouching.test(line);
}

/** How messages name a check, and whether its author vouches for it. */
export function wordingOf({ text }: Snippet): Pick<Check, 'wording' | 'asWritten'> {
  if (text.includes('\n')) return { wording: `${text.split('\n', 1)[0]} …`, asWritten: isVouchedFor(text) };
  if (!text.includes(' #') && !text.includes('\t#') && !text.includes('//')) return { wording: text };
  return { wording: text.replace(/\s+(?:#|\/\/\s)[^"']*$/, ''), asWritten: isVouchedFor(text) };
}
