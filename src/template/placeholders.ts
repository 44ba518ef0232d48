/** A `{{ }}` in a text, or an escaped `\{{`, which has no `content`. */
export interface Placeholder {
  start: number;
  end: number;
  /** What stands between the braces, trimmed. It may hold further placeholders. */
  content?: string;
}

const longestContent = 2000;

/** Finds the outermost placeholders. One never spans lines, so a stray `{{` costs nothing but itself. */
export function placeholdersIn(text: string): Placeholder[] {
  const found: Placeholder[] = [];
  for (let open = text.indexOf('{{'); open !== -1; ) {
    let next = open + 1;
    if (isEscaped(text, open)) {
      next = open + 2;
      found.push({ start: open - 1, end: next });
    } else if (text[open + 2] !== '{') {
      const close = closingOf(text, open);
      if (close !== -1) {
        next = close + 2;
        found.push({ start: open, end: next, content: text.slice(open + 2, close).trim() });
      }
    }
    open = text.indexOf('{{', next);
  }
  return found;
}

/** The values of an environment that may hold placeholders. */
export function templatesIn(values: ReadonlyMap<string, unknown>): string[] {
  return [...values.values()].filter((value): value is string => typeof value === 'string' && value.includes('{{'));
}

/** In `"C:\\{{folder}}"` the backslash is itself escaped. */
export function isEscaped(text: string, open: number): boolean {
  let first = open;
  while (text[first - 1] === '\\') first--;
  return (open - first) % 2 === 1;
}

function closingOf(text: string, open: number): number {
  // `{{"id": {{id}}}}` is no placeholder itself, but holds one.
  if (!/^[ \t]*[\p{L}\p{N}_$%@.-]/u.test(text.slice(open + 2, open + 34))) return -1;
  let depth = 1;
  const last = Math.min(text.length - 1, open + longestContent);
  for (let index = open + 2; index < last && text[index] !== '\n'; index++) {
    const character = text[index];
    if ((character !== '{' && character !== '}') || text[index + 1] !== character) continue;
    depth += character === '{' ? 1 : -1;
    if (depth === 0) return index;
    index++;
  }
  return -1;
}

/** How arguments are written: `$f a b` or `$f(a, b)`. */
export type CallStyle = 'spaces' | 'parentheses';

/** What a placeholder asks for. */
export type Reference =
  /** `asJson` is `{{$json name}}`. */
  | { kind: 'variable'; name: string; percentEncode: boolean; asJson?: boolean }
  | {
      kind: 'exchange';
      request: string;
      side: 'request' | 'response';
      part: 'body' | 'headers';
      query: string;
      percentEncode: boolean;
      asJson?: boolean;
    }
  | { kind: 'call'; name: string; style: CallStyle; args: string[] };

const exchangePattern = /^(%?)([^{}$][^{}]*?)\.(request|response)\.(body|headers)(?:\.(.*))?$/;
const parenthesesPattern = /^\$?([A-Za-z_][\w.$-]*)\((.*)\)$/;
const spacesPattern = /^\$([\w.$-]+)(?:\s+(.*))?$/;
const variablePattern = /^(%?)([\p{L}\p{N}_@.-][\p{L}\p{N}_@.$:[\]-]*)$/u;

/** Undefined when the content is no reference at all, as in another template language's `{{each items}}`. */
export function referenceIn(content: string): Reference | undefined {
  const exchange = exchangePattern.exec(content);
  if (exchange && !content.split('.', 1)[0]?.includes('(')) {
    const [, percent, request = '', side, part, query = '*'] = exchange;
    return {
      kind: 'exchange',
      request,
      side: side === 'request' ? side : 'response',
      part: part === 'body' ? part : 'headers',
      query,
      percentEncode: percent === '%',
    };
  }
  const variable = variablePattern.exec(content);
  if (variable) return { kind: 'variable', name: variable[2] ?? '', percentEncode: variable[1] === '%' };
  const ofPathOrJson = content.startsWith('$') ? (pathIn(content) ?? jsonLiteralIn(content)) : undefined;
  if (ofPathOrJson) return ofPathOrJson;
  const call = parenthesesPattern.exec(content);
  if (call) return { kind: 'call', name: call[1] ?? '', style: 'parentheses', args: splitArguments(call[2], /,/) };
  const spaced = spacesPattern.exec(content);
  if (spaced) return { kind: 'call', name: spaced[1] ?? '', style: 'spaces', args: splitArguments(spaced[2], /\s/) };
  return undefined;
}

/** JetBrains' `{{$.books[*].id}}` starts at a variable. */
function pathIn(content: string): Reference | undefined {
  const name = /^\$\.([A-Za-z_][^{}]*)$/.exec(content)?.[1];
  return name === undefined ? undefined : { kind: 'variable', name, percentEncode: false };
}

/** With anything but a name after it, `$json` is hitspec's function. */
function jsonLiteralIn(content: string): Reference | undefined {
  const name = /^\$json\s+((?:[\p{L}_]|\$\.)[^{}]*)$/u.exec(content)?.[1];
  if (name === undefined) return undefined;
  const inner = referenceIn(name);
  return inner && inner.kind !== 'call'
    ? { ...inner, asJson: true }
    : { kind: 'variable', name, percentEncode: false, asJson: true };
}

/** Splits before anything is expanded, so that a value can never add an argument. */
function splitArguments(text: string | undefined, separator: RegExp): string[] {
  if (!text?.trim()) return [];
  const nestedEnds = new Map(placeholdersIn(text).map(({ start, end }) => [start, end]));
  const written: string[] = [];
  let start = 0;
  for (let index = 0; index <= text.length; index++) {
    const character = text[index];
    const opensQuote = (character === '"' || character === "'") && text.slice(start, index).trim() === '';
    if (opensQuote) index = Math.max(index, text.indexOf(character, index + 1));
    else if (nestedEnds.has(index)) index = (nestedEnds.get(index) ?? 0) - 1;
    else if (character === undefined || separator.test(character)) {
      written.push(text.slice(start, index).trim());
      start = index + 1;
    }
  }
  const args = separator.test(' ') ? written.filter(Boolean) : written;
  return args.map((argument) => /^(["'])(.*)\1$/.exec(argument)?.[2] ?? argument);
}

/** Every reference in a text, nested ones first. */
export function* referencesIn(text: string): Generator<Reference & { start: number; end: number }> {
  for (const { start, end, content } of placeholdersIn(text)) {
    if (content === undefined) continue;
    for (const nested of referencesIn(content)) yield { ...nested, start, end };
    const reference = referenceIn(content);
    if (reference) yield { ...reference, start, end };
  }
}
