// `# @name value` lines, of every tool.
import { dialects, isDialectName } from '../../model/dialect.js';
import type { Snippet, Span } from '../../model/span.js';
import type { Request, Retry } from '../../model/suite.js';
import { choiceHint, didYouMean, isSlipOf } from '../../text/nearest.js';
import { readCount, readInterval, readMilliseconds, readStatuses, readTimeLimit } from '../../text/quantities.js';
import { readTake } from '../../text/take.js';
import { editors, isEditor } from '../detect.js';
import type { FileContext } from '../file-context.js';
import { cut } from '../lines.js';
import { checked, type Problems, quoted, refuse } from '../problems.js';
import { withoutComment, wordsOf } from '../words.js';
import { readAuth } from './auth.js';
import { addCondition } from './condition.js';
import { addRows } from './rows.js';
import { addShellCommand } from './shell.js';

/** A request while it is being read. */
export interface Directed {
  request: Request;
  /** The names under `@depends`, which unlike `@dependsOn` may change the order. */
  runsAfter?: string[];
}

export interface Directive {
  name: string;
  span: Span;
  value: Snippet;
}

type Apply = (target: Directed, value: Snippet, span: Span) => void;
type TimeKey = 'timeout' | 'connectTimeout' | 'delayBefore' | 'delayAfter';

const withValue: Record<string, Apply> = {
  name: ({ request }, value) => {
    request.name = withoutComment(value).text;
  },
  tags: ({ request }, value) => {
    request.tags ??= [];
    for (const tag of wordsOf(withoutComment(value), ',')) request.tags.push(tag.text);
  },
  depends: (target, value) => {
    target.runsAfter ??= [];
    for (const name of addDependencies(target.request, value)) target.runsAfter.push(name);
  },
  dependsOn: ({ request }, value) => addDependencies(request, value),
  if: ({ request }, value, span) => addCondition(request, value, span, false),
  'if-not': ({ request }, value, span) => addCondition(request, value, span, true),
  unless: ({ request }, value, span) => addCondition(request, value, span, true),
  auth: ({ request }, value, span) => {
    request.auth = readAuth(value, span);
  },
  timeout: time('timeout'),
  'connection-timeout': time('connectTimeout'),
  'pre-delay': time('delayBefore'),
  'post-delay': time('delayAfter'),
  retry: retry('onFailure', readCount),
  retryDelay: retry('delay', readMilliseconds),
  retryOn: retry('onStatuses', readStatuses),
  waitFor,
  poll,
  before: ({ request }, value) => addShellCommand(request, 'before', value),
  after: ({ request }, value) => addShellCommand(request, 'after', value),
  ref: reference('ref'),
  forceRef: reference('forceRef'),
  rows: ({ request }, value, span) => addRows(request, withoutComment(value), span),
  'todo-import': ({ request }, value) => {
    request.todos = [...(request.todos ?? []), value];
  },
  take: ({ request }, value) => {
    request.take = checked(withoutComment(value), readTake);
  },
};

const switches: Record<string, Apply> = {
  skip: ({ request }, value) => {
    request.skip = value.text || 'It is marked with @skip.';
  },
  always: ({ request }, value) => {
    refuseSwitchValue('always', value, "Take the line out, or add an '@if' line.");
    request.always = true;
  },
  only: ({ request }) => {
    request.only = true;
  },
  'no-redirect': ({ request }) => {
    request.followRedirects = false;
  },
  'no-contract': ({ request }, value) => {
    refuseSwitchValue('no-contract', value, 'Take the line out.');
    request.noContract = true;
  },
  'no-cookie-jar': ({ request }) => {
    request.keepCookies = false;
  },
};

const inBlock = "Put 'expect' lines between a '>>>' line and a '<<<' line below the request.";
const refused = new Map<string, [message: string, hint: string]>([
  ['db', ["tprun does not connect to databases, so it cannot run '@db'.", 'Check the data through the API.']],
  ['expect', ["'@expect' is not an assertion.", inBlock]],
  ['assert', ["'@assert' is not an assertion.", inBlock]],
]);

/** Known to some tool, and with no bearing on a test run. */
const harmless = /^(?:description|note|prompt|title|no-log|no-auto-encoding|contract\..*|x-.*)$/;
/** The editors write these after `//` as often as after `#`. */
const ofEditors = new Set(['name', 'no-redirect', 'no-cookie-jar', 'timeout', 'connection-timeout']);
const knownNames = [...Object.keys(withValue), ...Object.keys(switches), 'dialect'];
/** Ordinary words in comments, such as `@task`, `@note` and `@see`, are near to these names. */
const nearMisses = new Map<string, typeof isSlipOf>([
  ...['rows', 'ref', 'forceRef', 'always', 'poll', 'before', 'after', 'no-contract'].map(
    (name) => [name, isSlipOf] as const,
  ),
  ['take', () => false],
  ['todo-import', () => false],
]);
const table = new Map(Object.entries({ ...withValue, ...switches }).map(([name, row]) => [name.toLowerCase(), row]));

/** Any other words after it are a remark. */
function refuseSwitchValue(name: string, value: Snippet, hint: string): void {
  const { text, span } = withoutComment(value);
  if (/^(?:false|no|off|0|\{\{.*)$/i.test(text)) refuse(span, `'@${name}' takes no value.`, hint);
}

function time(key: TimeKey): Apply {
  return ({ request }, value) => {
    request[key] = checked(withoutComment(value), readMilliseconds);
  };
}

function retry(key: keyof Retry, read: (text: string) => unknown): Apply {
  return ({ request }, value) => {
    request.retry = { ...request.retry, [key]: checked(withoutComment(value), read) };
  };
}

function addDependencies(request: Request, value: Snippet): string[] {
  const names = wordsOf(withoutComment(value), ',');
  request.dependsOn ??= [];
  for (const { text, span } of names) request.dependsOn.push({ name: text, span });
  return names.map((name) => name.text);
}

/** The name may be a title, so it may hold spaces. */
function reference(how: 'ref' | 'forceRef'): Apply {
  return ({ request }, value) => {
    const { text, span } = withoutComment(value);
    // A link to a page is a note.
    if (text.includes('://')) return;
    request.dependsOn ??= [];
    request.dependsOn.push({ name: text, span, how });
  };
}

function poll({ request }: Directed, value: Snippet, span: Span): void {
  const [limit = value, interval, extra] = wordsOf(withoutComment(value));
  if (extra)
    refuse(extra.span, "'@poll' takes a time limit and an interval, and no more.", "Write '# @poll 30s 500ms'.");
  const times = {
    limit: checked(limit, readTimeLimit),
    ...(interval && { interval: checked(interval, readInterval) }),
  };
  request.retry = { ...request.retry, poll: { span, ...times } };
}

function waitFor({ request }: Directed, value: Snippet): void {
  const [url = value, status, timeout, interval, extra] = wordsOf(withoutComment(value));
  if (extra) refuse(extra.span, "'@waitFor' takes a URL, a status, a timeout and an interval, and no more.");
  request.waitFor = {
    url,
    ...(status && { status: checked(status, readStatuses) }),
    ...(timeout && { timeout: checked(timeout, readMilliseconds) }),
    ...(interval && { interval: checked(interval, readMilliseconds) }),
  };
}

/** The directive that a comment line holds, if it has one that bears on a request. */
export function directiveIn(line: Snippet, context: FileContext): Directive | undefined {
  const { syntax, rival, problems } = context;
  const { text, span } = line;
  if (!text.includes('@')) return undefined;
  const named = syntax.nameAnywhereInComment && /(?<![\w.])(@name\s+)([\w.-]+)(?:\s|$)/.exec(text);
  if (named) {
    const start = named.index + (named[1]?.length ?? 0);
    return { name: 'name', span, value: cut(line, start, named.index + named[0].length) };
  }
  const [prefix = '', opener = '', written = '', sign] = /^(#+|\/\/+)\s*@([\w.-]+)(?:\s*([=:])|\s|$)/.exec(text) ?? [];
  const name = written.toLowerCase();
  // `# @host = …` is a variable that was commented out, but JetBrains writes `# @name = …`.
  if (name === '' || (sign === '=' && name !== 'name') || harmless.test(name)) return undefined;
  const value = cut(line, prefix.length);
  if (name === 'dialect') return checkDialect(value);
  if (opener.startsWith('/') && !syntax.slashDirectives && !(rival.slashDirectives && ofEditors.has(name))) {
    if (rival.slashDirectives && table.has(name)) context.doubt(span, "a directive after '//' is only a comment");
    return undefined;
  }
  if (table.has(name) || refused.has(name) || name.startsWith('stress.')) return { name, span, value };
  const hint = didYouMean(
    written,
    knownNames.filter((known) => nearMisses.get(known)?.(written, known) ?? true),
  );
  if (hint) problems.warn(span, `${quoted(`@${written}`)} is not a directive, so it has no effect.`, hint);
  return undefined;
}

function checkDialect(value: Snippet): undefined {
  const name = withoutComment(value).text;
  if (isDialectName(name.toLowerCase()) || isEditor(name.toLowerCase())) return undefined;
  refuse(
    value.span,
    `${quoted(name)} is not a dialect.`,
    choiceHint(name, [...Object.keys(dialects), ...editors], 'dialects'),
  );
}

export function applyDirective(target: Directed, { name, span, value }: Directive): void {
  if (name.startsWith('stress.')) {
    target.request.stress = [...(target.request.stress ?? []), { name, span, value: withoutComment(value) }];
    return;
  }
  refuseUnsupported(name, span);
  if (value.text === '' && !Object.hasOwn(switches, name)) refuse(span, `'@${name}' needs a value after it.`);
  table.get(name)?.(target, value, span);
}

/** For a directive that stands where it has no request to act on. */
export function dropDirective({ name, span }: Directive, problems: Problems): void {
  refuseUnsupported(name, span);
  // A name is often left behind when its request is commented out.
  if (name === 'name') return;
  const hint = "Put it between the '###' line and the request line.";
  problems.warn(span, `This '@${name}' is not above a request, so it has no effect.`, hint);
}

function refuseUnsupported(name: string, span: Span): void {
  const reason = refused.get(name);
  if (reason) refuse(span, ...reason);
}
