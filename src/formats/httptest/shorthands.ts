// dotnet-httpie's one-line scripts. They become plain headers and checks, so that they need no C#.
import type { Check, Expected, OperatorName, Subject } from '../../model/check.js';
import { type Snippet, type Span, spanAt } from '../../model/span.js';
import type { Field, Script } from '../../model/suite.js';
import { bodySubject, statusSubject } from '../assertions/subject.js';
import { unescaped } from '../assertions/values.js';
import { refuse } from '../problems.js';

interface HeaderChange extends Field {
  replaces: boolean;
}

/** What a `preScript` or `postScript` comes to. */
export interface Steps {
  headers: HeaderChange[];
  checks: Check[];
  script?: Script;
}

type Lower = (group: (index: number) => Snippet, span: Span) => HeaderChange | Check;

const text = String.raw`\s*"((?:[^"\\]|\\.)*)"\s*`;
const shorthand = (pattern: string): RegExp => new RegExp(String.raw`^\$?${pattern}(?:\s*;)?$`, 'di');

const shorthands: [pattern: RegExp, lower: Lower][] = [
  [
    shorthand(String.raw`request\.headers\.(add|set)\s*\(${text},${text}\)`),
    (group) => ({ replaces: group(1).text.toLowerCase() === 'set', name: group(2), value: group(3) }),
  ],
  [
    shorthand(String.raw`response\.EnsureSuccessStatusCode\s*\(\s*\)`),
    (_, span) => ({ span, subject: statusSubject, predicate: { operator: 'successful', negated: false } }),
  ],
  [
    shorthand(String.raw`response\.StatusCode\s*([=!])=\s*(\d+|\{\{[\w.]+\}\})`),
    (group, span) => check(span, statusSubject, 'equals', group(1).text === '!', { kind: 'literal', source: group(2) }),
  ],
  [
    shorthand(String.raw`response\.Body\.Contains\s*\(${text}\)`),
    (group, span) => check(span, bodySubject, 'contains', false, { kind: 'text', source: group(1) }),
  ],
];

function check(span: Span, subject: Subject, operator: OperatorName, negated: boolean, expected: Expected): Check {
  return { span, subject, predicate: { operator, negated, expected } };
}

export function stepsOf(source: Snippet, stage: 'preScript' | 'postScript'): Steps {
  const steps: Steps = { headers: [], checks: [] };
  for (const { 0: found, index } of source.text.matchAll(/\S[^\r\n]*/g)) {
    const line = found.trimEnd();
    if (/^(?:\/\/|#(?!load|nuget|r\s))/.test(line)) continue;
    const step = lowered(source, line, index);
    if (!step) return { headers: [], checks: [], script: { language: 'csharp', api: 'httptest', source } };
    if ('replaces' in step) steps.headers.push(step);
    else steps.checks.push(step);
  }
  const [early] = stage === 'preScript' ? steps.checks : [];
  if (early) refuse(early.span, 'A preScript runs before there is a response.', "Move this line to 'postScript'.");
  return steps;
}

function lowered(source: Snippet, line: string, offset: number): HeaderChange | Check | undefined {
  for (const [pattern, lower] of shorthands) {
    const indices = pattern.exec(line)?.indices;
    if (!indices) continue;
    const group = (index: number): Snippet => {
      const [from, to] = indices[index] ?? [0, 0];
      const part = { text: line.slice(from, to), span: spanAt(source, offset + from, to - from) };
      // A shorthand's strings have no escapes, but those of C# do.
      return line.startsWith('$') && !part.text.includes('\\"') ? part : unescaped(part, '"');
    };
    return lower(group, spanAt(source, offset, line.length));
  }
  return undefined;
}
