// Braces that were meant as a placeholder and are none, told from JSON, GraphQL and other template languages.
import { byCodeUnits } from '../text/compare.js';
import { isEscaped, type Placeholder, placeholdersIn, type Reference, referenceIn } from './placeholders.js';
import type { Target } from './trace.js';

export interface Malformed {
  start: number;
  end: number;
  /** An error where nothing but a placeholder can have been meant. */
  severity: 'error' | 'warning';
  message: string;
  hint: string;
}

export type IsKnown = (reference: Reference) => boolean;

const mostReported = 20;

/** A name or a path, as it begins a placeholder. */
const name = String.raw`%?[\p{L}_$][\p{L}\p{N}_@.$*[\]-]{0,200}`;
/** The same with a function's arguments or the rest of a request variable's path. */
const content = String.raw`(?:\$\w|[\w-]{1,100}\.re(?:quest|sponse)\.)[^{}\n]{0,200}?|${name}`;

/** Built on first use, since Unicode classes are slow to compile. */
let patterns: Record<'oneClosing' | 'noClosing' | 'oneOpening' | 'single', RegExp> | undefined;

function compiled(): NonNullable<typeof patterns> {
  patterns ??= {
    // `{{a},{b}}` is a list of lists in C and in PostgreSQL.
    oneClosing: new RegExp(String.raw`\{\{[ \t]*(${content})[ \t]*\}(?!\}|\s*,\s*\{(?!\s*"))(?: \})?`, 'uy'),
    noClosing: new RegExp(String.raw`\{\{[ \t]*(${name})`, 'uy'),
    oneOpening: new RegExp(String.raw`(\{ )?(?<![{\\])\{[ \t]*(${content})[ \t]*\}( ?\})`, 'gu'),
    single: new RegExp(String.raw`(?<=^|[/=])\$?\{(${name})\}(?!\})`, 'gu'),
  };
  return patterns;
}

/** Takes the well-formed placeholders away, and sees whether braces are left. */
const suspect = /\{[{ ]|\}\}/;
const simplePlaceholder =
  /\{\{ ?(?:[\w$.-]+|\$\w[^{}\n"]*|[\w-]+\.re(?:quest|sponse)\.(?:body|headers)\.[^{}\n"]*) ?\}\}/g;

/** A body may hold any language, and a URL holds no braces of its own. */
export function malformedIn(text: string, kind: Target, isKnown: IsKnown): Malformed[] {
  if (!text.includes('{')) return [];
  if (kind === 'url' ? !/[{}]/.test(text.replace(/\{\{[\w$.-]+\}\}/g, '')) : !suspect.test(withoutSimple(text))) {
    return [];
  }
  const placeholders = placeholdersIn(text);
  const found = [...badlyClosed(text, placeholders, kind, isKnown), ...badlyOpened(text, kind, isKnown)];
  if (found.length === 0) found.push(...meaningless(text, placeholders.slice(0, 1000), kind, isKnown));
  if (found.length === 0 && kind === 'url') return strayInUrl(text, placeholders, isKnown).slice(0, mostReported);
  // Errors first, so that the limit cannot hide one.
  return found.sort((a, b) => byCodeUnits(a.severity, b.severity) || a.start - b.start).slice(0, mostReported);
}

function withoutSimple(text: string): string {
  return text.includes('{{') ? text.replace(simplePlaceholder, '') : text;
}

function* badlyClosed(text: string, placeholders: Placeholder[], kind: Target, isKnown: IsKnown): Generator<Malformed> {
  const contents = new Map(placeholders.map(({ start, content }) => [start, content]));
  for (let start = text.indexOf('{{'); start !== -1; start = text.indexOf('{{', start + 1)) {
    if (isEscaped(text, start)) {
      start++;
      continue;
    }
    const inside = contents.get(start);
    if (inside !== undefined && referenceIn(inside)) continue;
    const empty = /^\{\{[ \t]*\}\}/.exec(text.slice(start, start + 12))?.[0];
    if (empty) yield described(text, start, empty.length, kind === 'url', 'has no name');
    const invisible = /^\{\{[\w$. -]*[\xa0\u200b-\u200f\u2060\ufeff]+[\w$. -]*\}\}/.exec(
      text.slice(start, start + 200),
    )?.[0];
    if (invisible) yield described(text, start, invisible.length, false, 'holds an invisible character');

    const halfClosed = matchAt(compiled().oneClosing, text, start);
    const match = halfClosed ?? matchAt(compiled().noClosing, text, start);
    const meant = match?.[1]?.replace(/^([^[\]]*)\]+$/, '$1') ?? '';
    const reference = referenceIn(meant);
    if (!match || !reference) continue;
    if (!halfClosed && goesOn(text, start + match[0].length, inside !== undefined)) continue;
    const isSure = kind === 'url' || (halfClosed !== null && kind !== 'body') || isKnown(reference);
    yield described(text, start, match[0].length, isSure, "is not closed by '}}'", meant);
  }
}

/** Whether what follows a name belongs to an expression, as in `{{name | upper}}`, perhaps over several lines. */
function goesOn(text: string, offset: number, isClosedOnLine: boolean): boolean {
  const rest = text.slice(offset, offset + 400);
  if (rest.startsWith('}')) return true;
  // In `{"a":{"b":"{{name"}}` the closing braces are the JSON's.
  if (/^(?:,\s*)?"/.test(rest)) return false;
  return isClosedOnLine || /^(?:\s*[|:(]|\s|,)(?:(?!\{\{)[\s\S])*?\}\}/.test(rest);
}

function* badlyOpened(text: string, kind: Target, isKnown: IsKnown): Generator<Malformed> {
  let surplus: number | undefined;
  for (const { 0: written, 1: spaced, 2: meant = '', 3: closing, index } of text.matchAll(compiled().oneOpening)) {
    const reference = referenceIn(meant);
    if (!reference) continue;
    if (spaced) {
      const isMeant = closing === '}' || isKnown(reference);
      if (isMeant) yield described(text, index, written.length, isKnown(reference), "is not opened by '{{'", meant);
      continue;
    }
    // In GraphQL's `{user{id}}` each brace has its partner.
    surplus ??= text.split('}').length - text.split('{').length;
    if (surplus <= 0 || closing !== '}') continue;
    yield described(text, index, written.length, kind === 'url' || isKnown(reference), "is not opened by '{{'", meant);
  }
}

/** Closed braces that ask for nothing. In a body they are another language's, unless they are much like ours. */
function* meaningless(text: string, placeholders: Placeholder[], kind: Target, isKnown: IsKnown): Generator<Malformed> {
  for (const { start, end, content } of placeholders) {
    if (content === undefined || content.includes('{{') || referenceIn(content)) continue;
    const isOurs = kind === 'url' || kind === 'header' || /^%\$|^[\w-]+\.re(?:quest|sponse)\.\w+\.[$/*]/i.test(content);
    if (!isOurs || isKnown({ kind: 'variable', name: content, percentEncode: false })) continue;
    yield described(text, start, end - start, false, 'is no variable or function');
  }
}

function strayInUrl(text: string, placeholders: Placeholder[], isKnown: IsKnown): Malformed[] {
  const found: Malformed[] = [];
  for (const { 0: written, 1: meant = '', index } of text.matchAll(compiled().single)) {
    const reference = referenceIn(meant);
    if (!reference || !isKnown(reference)) continue;
    const hint = `Write {{${meant}}}, or %7B and %7D to send the braces.`;
    found.push({ ...described(text, index, written.length, false, 'has single braces'), hint });
  }
  const isBalanced = text.split('{').length === text.split('}').length;
  for (const { start, end, content } of placeholders) {
    if (content === undefined || content.includes('{{')) continue;
    if (!isBalanced && (text[start - 1] === '{' || text[end] === '}')) {
      const [from, to] = text[end] === '}' ? [start, end + 1] : [start - 1, end];
      const hint = `Write {{${content}}}, and %7B or %7D to send a brace.`;
      found.push({ ...described(text, from, to - from, false, 'has a brace too many'), hint });
    }
  }
  return found;
}

function matchAt(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(text);
}

function described(
  text: string,
  start: number,
  length: number,
  isSure: boolean,
  flaw: string,
  meant = 'name',
): Malformed {
  const end = start + length;
  const written = text.slice(start, end);
  const wayOut = written.startsWith('{{')
    ? '\\{{ to send the braces'
    : 'put the text in a variable with --var to send it';
  return {
    start,
    end,
    severity: isSure ? 'error' : 'warning',
    message: `The placeholder '${written}' ${flaw}${isSure ? '' : ', so it is left as text'}.`,
    hint: `Write {{${meant}}}, or ${wayOut}.`,
  };
}
