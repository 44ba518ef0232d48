// Compact views of the model, so that a table row can state a whole result in one line.
import { likelyDialect, markedDialect } from '../../src/formats/detect.js';
import { parseHttpFile } from '../../src/formats/http-file.js';

export function parse(text, dialect = markedDialect(text) ?? likelyDialect(text) ?? 'plain') {
  return parseHttpFile('/api/orders.http', text, dialect);
}

export function requestsOf(suite) {
  return suite.cases.flatMap((testCase) => testCase.requests);
}

export function problemsOf(suite) {
  return suite.problems.map(({ severity, span, message, hint }) =>
    `${severity} ${span.line}: ${message} ${hint ?? ''}`.trim(),
  );
}

/** The same structure with each snippet as its text, and no places. */
export function bare(value) {
  if (Array.isArray(value)) return value.map(bare);
  if (typeof value !== 'object' || value === null) return value;
  if (typeof value.text === 'string') return value.text;
  return Object.fromEntries(
    Object.entries(value).flatMap(([key, inner]) => (key === 'span' ? [] : [[key, bare(inner)]])),
  );
}

export function subjectText({ kind, name, path }) {
  return name || path ? `${kind}(${name ?? path.text})` : kind;
}

function predicateText({ operator, negated, expected, inner, path }) {
  if (inner) return `${operator}${path ? `(${path.text})` : ''} ${predicateText(inner)}`;
  const name = (negated ? '!' : '') + operator;
  if (!expected) return name;
  if (expected.kind === 'regex')
    return `${name} ${expected.readings.map(({ text }) => `/${text}/${expected.flags}`).join(' or ')}`;
  return `${name} ${expected.kind === 'text' ? `«${expected.source.text}»` : expected.source.text}`;
}

export function checkText({ subject, predicate }) {
  return `${subjectText(subject)} ${predicateText(predicate)}`;
}

function bodyText(body) {
  if (body.kind !== 'written') return JSON.stringify(bare(body));
  return body.pieces
    .map((piece) => piece.text?.text ?? `<${piece.expand ? '@' : ''}${piece.encoding ?? ''} ${piece.path.text}>`)
    .join('');
}

export function outline(request) {
  const { name, method, url, version, query = [], headers, body, checks, testDirectives = [] } = request;
  return [
    `${name ? `${name}: ` : ''}${method} ${url.text}${version ? ` v${version}` : ''}`,
    ...query.map((field) => `?${field.name.text}=${field.value.text}`),
    ...headers.map((field) => `${field.name.text}=${field.value.text}`),
    ...(body ? [`body ${bodyText(body)}`] : []),
    ...checks.map(checkText),
    ...testDirectives.map((directive) =>
      directive.builtIn ? `## ${checkText(directive.builtIn.check)}` : directive.line.text,
    ),
  ].join(' | ');
}
