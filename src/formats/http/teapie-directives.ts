// TeaPie's `## NAME: value` lines.
import type { Check, TestDirective } from '../../model/check.js';
import type { Snippet } from '../../model/span.js';
import type { Request, Retry } from '../../model/suite.js';
import { didYouMean, nearestName } from '../../text/nearest.js';
import { readBackoff, readClockTime, readCount, readStatuses } from '../../text/quantities.js';
import { bodySubject, headerSubject, statusSubject } from '../assertions/subject.js';
import { cut, reworded } from '../lines.js';
import { checked, quoted, refuse } from '../problems.js';
import { withoutComment } from '../words.js';

type BuiltIn = (value: Snippet) => { title: string } & Omit<Check, 'span'>;

const builtIns = new Map<string, BuiltIn>([
  ['TEST-EXPECT-STATUS', expectStatus],
  ['TEST-HAS-BODY', hasBody],
  ['TEST-HAS-HEADER', hasHeader],
]);

const retries = new Map<string, [key: keyof Retry, read?: (text: string) => unknown]>([
  ['RETRY-STRATEGY', ['strategy']],
  ['RETRY-UNTIL-STATUS', ['untilStatus', readStatuses]],
  ['RETRY-UNTIL-TEST-PASS', ['untilTestPass']],
  ['RETRY-MAX-ATTEMPTS', ['maxAttempts', readCount]],
  ['RETRY-BACKOFF-TYPE', ['backoff', readBackoff]],
  ['RETRY-MAX-DELAY', ['maxDelay', readClockTime]],
]);

const knownNames = [...builtIns.keys(), ...retries.keys(), 'AUTH-PROVIDER'];
const form = /^##\s*([\w-]+)(\s*:)?/;

/** Tells a directive, sound or not, from a heading such as `## Test-driven orders`. */
export function isTeaPieDirective(text: string): boolean {
  if (!text.startsWith('##')) return false;
  const [whole = '', name = '', colon] = form.exec(text) ?? [];
  if (/^(?:TEST|RETRY|AUTH)-/.test(name) || knownNames.includes(name.toUpperCase())) return true;
  if (/^##\s*(?:TEST (?:EXPECT STATUS|HAS BODY|HAS HEADER)|TEST -|RETRY (?:UNTIL|MAX) )/.test(text)) return true;
  if (!/[-_]/.test(name) || (colon === undefined && whole.length < text.length)) return false;
  return (colon !== undefined && /^test-/i.test(name)) || nearestName(name, knownNames) !== undefined;
}

/** Whether a comment would be a built-in test with one more `#`. */
export function lacksOneHash(text: string): boolean {
  return /^#\s*TEST-(?:EXPECT-STATUS\s*:|HAS-HEADER\s*:|HAS-BODY\s*(?::|$))/.test(text);
}

export function applyTeaPieDirective(request: Request, line: Snippet): void {
  const [prefix = '', written = ''] = form.exec(line.text) ?? [];
  const name = written.toUpperCase();
  const rest = cut(line, prefix.length);
  // The name of a test may hold a `#`.
  const value = name === 'RETRY-UNTIL-TEST-PASS' ? rest : withoutComment(cut(line, prefix.length - 1));
  const operand = value === rest ? rest : cut(value, 1);
  if (operand.text === '' && knownNames.includes(name) && name !== 'TEST-HAS-BODY') {
    refuse(line.span, `${name} needs a value after a colon.`);
  }
  const retry = retries.get(name);
  if (retry) {
    const [key, read] = retry;
    request.retry = { ...request.retry, [key]: read ? checked(operand, read) : operand };
  } else if (name === 'AUTH-PROVIDER') {
    request.auth = { span: line.span, scheme: 'provider', args: [operand] };
  } else if (builtIns.has(name) || /^TEST-./.test(written)) {
    request.testDirectives ??= [];
    request.testDirectives.push(testDirective(builtIns.has(name) ? name : written, line, operand));
  } else {
    const meant = cut(line, 2).text.split(':', 1)[0] ?? written;
    const hint =
      didYouMean(meant, knownNames) ?? `The directives are ${knownNames.join(', ')} and your own TEST- ones.`;
    refuse(line.span, `${quoted(meant)} is not a directive.`, hint);
  }
}

function testDirective(name: string, line: Snippet, value: Snippet): TestDirective {
  const directive = { name: name.slice('TEST-'.length), line: reworded(line, line.text) };
  const builtIn = builtIns.get(name)?.(value);
  if (!builtIn) return directive;
  const { title, subject, predicate } = builtIn;
  return { ...directive, builtIn: { title: reworded(line, title), check: { span: line.span, subject, predicate } } };
}

function expectStatus(value: Snippet): ReturnType<BuiltIn> {
  const { text } = checked(value, readStatuses);
  const list = text.includes('{{') ? text : JSON.stringify(readStatuses(text));
  return {
    title: `Status code should match one of these: ${text}`,
    subject: statusSubject,
    predicate: { operator: 'in', negated: false, expected: { kind: 'literal', source: reworded(value, list) } },
  };
}

function hasBody(value: Snippet): ReturnType<BuiltIn> {
  if (!/^(?:true|false|)$/i.test(value.text)) refuse(value.span, `${quoted(value.text)} is neither true nor false.`);
  const negated = value.text.toLowerCase() === 'false';
  return {
    title: `Response should ${negated ? 'not ' : ''}have body.`,
    subject: bodySubject,
    predicate: { operator: 'filled', negated },
  };
}

function hasHeader(name: Snippet): ReturnType<BuiltIn> {
  const { text, span } = name;
  if (/[\s:,;"]/.test(text) && !text.includes('{{')) refuse(span, `${quoted(text)} is not the name of a header.`);
  return {
    title: `Response should have header with name '${text}'.`,
    subject: headerSubject(name),
    predicate: { operator: 'exists', negated: false },
  };
}
