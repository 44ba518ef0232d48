// httpyac's `# @disabled`, `@sleep` and `@loop`, which hold in every dialect, and those that only its own files have.
import type { ScriptRole } from '../../model/script-role.js';
import type { Snippet } from '../../model/span.js';
import type { Request, Script } from '../../model/suite.js';
import type { FileContext } from '../file-context.js';
import { cut } from '../lines.js';
import { quoted, refuse } from '../problems.js';
import { mistakeIn } from './claim.js';

export interface Directive {
  name: string;
  line: Snippet;
  value: Snippet;
}

type Apply = (request: Request, directive: Directive, context: FileContext) => void;

const everywhere = new Map<string, Apply>([
  ['disabled', disable],
  ['sleep', sleep],
  ['loop', loop],
]);

const ofHttpyac = new Map<string, Apply>([
  ['noredirect', (request) => Object.assign(request, { followRedirects: false })],
  ['nocookiejar', (request) => Object.assign(request, { keepCookies: false })],
  [
    'tag',
    (request, { value }) => Object.assign(request, { tags: [...(request.tags ?? []), ...value.text.split(/\s*,\s*/)] }),
  ],
]);

const lacking =
  /^(?:jwt|keepstreaming|norejectunauthorized|proxy|noproxy|ratelimit|responseref|injectvariables|noclientcert|grpcreflection|postredirectget|forceregiondelimiter|nogqlparsing|xpathns)$/;

export function scriptOf(source: Snippet, role?: ScriptRole): Script {
  return { language: 'javascript', api: 'httpyac', source, ...(role && { role }) };
}

/** They run in the order of their lines. */
export function addBefore(request: Request, script: Script): void {
  request.before = [...(request.before ?? []), script].sort((a, b) => a.source.span.line - b.source.span.line);
}

export function directiveIn(line: Snippet, { syntax }: FileContext): Directive | undefined {
  const [prefix = '', opener, written = ''] = /^(#+|\/\/+)\s*@([\w-]+)(?!\s*=)(?::|\s|$)/.exec(line.text) ?? [];
  if (!opener || (opener.startsWith('/') && !syntax.slashDirectives)) return undefined;
  const name = written.toLowerCase().replaceAll('-', '');
  if (syntax.followsHttpyac && lacking.test(name)) {
    refuse(line.span, `tprun does not support httpyac's '@${written}'.`, 'docs/migrating/httpyac.md says what to use.');
  }
  const isKnown = everywhere.has(name) || (syntax.followsHttpyac && ofHttpyac.has(name));
  return isKnown ? { name, line, value: cut(line, prefix.length) } : undefined;
}

export function applyDirective(request: Request, directive: Directive, context: FileContext): void {
  (everywhere.get(directive.name) ?? ofHttpyac.get(directive.name))?.(request, directive, context);
}

function expression(value: Snippet, { name, line }: Directive): Snippet {
  if (value.text === '') refuse(line.span, `'@${name}' needs a value after it.`);
  if (value.text.includes('{{')) refuse(value.span, `'@${name}' takes JavaScript, where a variable has no braces.`);
  const mistake = mistakeIn(value.text);
  return mistake ? refuse(value.span, mistake) : value;
}

function disable(request: Request, directive: Directive, { syntax }: FileContext): void {
  const { value } = directive;
  const isComment = /^(?:$|#|\/\/)/.test(value.text);
  // Outside httpyac's files a sentence is a reason, as after `@skip`.
  const isReason = !syntax.followsHttpyac && !/\{\{|[=&|<>]/.test(value.text) && mistakeIn(value.text) !== undefined;
  if (isComment || isReason) request.skip = isComment ? 'It is marked with @disabled.' : value.text;
  else addBefore(request, scriptOf(expression(value, directive), { kind: 'disabled' }));
}

function sleep(request: Request, directive: Directive): void {
  const { value } = directive;
  if (/^\d+(?:m?s)?$/.test(value.text) && !request.delayBefore && !request.before) request.delayBefore = value;
  else addBefore(request, scriptOf(expression(value, directive), { kind: 'sleep' }));
}

function loop(request: Request, directive: Directive): void {
  const { value, line } = directive;
  if (request.repeat) refuse(line.span, `This request is already repeated, by line ${request.repeat.span.line}.`);
  const [prefix, item] = /^for\s+([A-Za-z_$][\w$]*)\s+of\s|^for\s*(?=\d+$)|^while\b/.exec(value.text) ?? [];
  if (prefix === undefined) {
    refuse(
      line.span,
      `${quoted(value.text)} is not a loop.`,
      "Write 'for item of list', 'for 3' or 'while condition'.",
    );
  }
  const form = item ? 'each' : prefix === 'while' ? 'while' : 'count';
  const source = expression(cut(value, prefix.length), directive);
  request.repeat = { kind: 'loop', span: line.span, form, expression: source, ...(item && { item }) };
}
