// Users' text stays text on GitHub: no markup, link, mention or reference to an issue.
import { oneLine } from './printable.js';

const zeroWidthSpace = '&#8203;';
const entities: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;' };

/** For the middle of a line, a table's cell included. */
export function inline(text: string, maxLength = 200): string {
  return oneLine(text, maxLength).replace(/[&<>@#\\`*_[\]|~$]|:(?=\/\/)|(?<=www)\.|(?<=\bgh)-(?=\d)/gi, (character) => {
    // GitHub finds mentions and references after it has read the escapes.
    if ('@#-'.includes(character)) return character + zeroWidthSpace;
    return entities[character] ?? `\\${character}`;
  });
}

/** Code in the middle of a line or in a table's cell, which can be copied as it is. */
export function code(text: string, maxLength = 1000): string {
  const line = oneLine(text, maxLength).trim();
  // Readers disagree on whether a cell ends at a bar that follows a backslash, and outside a table its escape would show.
  if (line.includes('|'))
    return `<code>${line.replace(/[!-/:-@[-`{-~]/g, (each) => `&#${each.charCodeAt(0)};`)}</code>`;
  const fence = '`'.repeat((line.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length), 0) + 1);
  return fence.length > 1 ? `${fence} ${line} ${fence}` : fence + line + fence;
}

/** The fence is longer than any run of backticks inside, so nothing can close it early. */
export function fenced(language: string, lines: string[]): string {
  if (lines.length === 0) return '';
  const text = lines.join('\n');
  const fence = '`'.repeat((text.match(/`{3,}/g) ?? []).reduce((longest, run) => Math.max(longest, run.length), 2) + 1);
  return `${fence}${language}\n${text}\n${fence}\n\n`;
}

/** `label` is Markdown. */
export function link(label: string, url: string | undefined): string {
  if (!url) return label;
  return `[${label}](${url.replace(/[()|\s<>]/g, (each) => `%${each.charCodeAt(0).toString(16).padStart(2, '0')}`)})`;
}

/** `summary` is HTML, `body` Markdown. */
export function folded(summary: string, body: string, isOpen = false): string {
  return `<details${isOpen ? ' open' : ''}><summary>${summary}</summary>\n\n${body}</details>\n\n`;
}
