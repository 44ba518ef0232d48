// A request sends the same bytes whether a piece is written out or comes from a variable, with or without an assertion.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { startApi } from '../../support/api.js';
import { judged } from '../../support/verdicts.js';
import { sent } from './sent.js';

/** Text that a variable may stand for. */
type Piece = { text: string; source: 'above' | 'below' | 'nested' | 'environment' | 'flag' | 'written' };
type Line = (string | Piece)[];

const source = fc.constantFrom<Piece['source']>('above', 'below', 'nested', 'environment', 'flag', 'written');
const piece = (text: fc.Arbitrary<string>) => fc.record({ text, source });
const oneOf = (...texts: string[]) => piece(fc.constantFrom(...texts));
const word = fc.stringMatching(/^[a-z][a-z0-9]{0,5}$/);
const line = (...parts: (string | fc.Arbitrary<Piece>)[]): fc.Arbitrary<Line> =>
  fc.tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part)));
const lines = (...each: fc.Arbitrary<Line>[]) => fc.tuple(...each);

const value = piece(fc.oneof(word, fc.constantFrom('a b', 'x%20y', '1,2', 'p=q', 'é', 'a:b')));
const header = fc.oneof(
  line('X-', piece(word), ': ', value),
  line(piece(fc.tuple(word, word).map(([name, text]) => `X-${name}: ${text}`))),
  line(oneOf('X-One: 1\nX-Two: 2', 'Authorization: Basic ada sesame')),
);
const typeHeader = (type: string) =>
  fc.oneof(line(oneOf('Content-Type'), ': ', oneOf(type)), line(oneOf(`Content-Type: ${type}`)));
const gap = line('');

function typedBody(url: string) {
  const inner = `DELETE ${url}/inner HTTP/1.1`;
  return fc.oneof(
    lines(
      typeHeader('application/json'),
      gap,
      line('{'),
      line('  // "old": 0,'),
      line('  "a": "', value, '"'),
      line('}'),
    ),
    lines(typeHeader('application/json'), line(oneOf('{"a": 1}', '[1, 2]'))),
    lines(typeHeader('application/x-ndjson'), gap, line(oneOf('{"a": 1}\n{"a": 2}'))),
    lines(typeHeader('application/x-www-form-urlencoded'), gap, line('a=', piece(word)), line('&b=', piece(word))),
    lines(typeHeader('text/plain; charset=latin1'), gap, line('é ', value), line(inner), line('@a = 1')),
    lines(typeHeader('application/http'), gap, line(inner), line('X-Inner: ', value)),
    lines(typeHeader('application/octet-stream'), gap, line(oneOf('< ./bytes.bin'))),
    lines(
      typeHeader('multipart/mixed; boundary=lot'),
      gap,
      line('--', oneOf('lot')),
      line(oneOf('Content-Type: application/http', 'Content-Type: application/http\nContent-ID: 1')),
      gap,
      line(inner),
      gap,
      line('--', oneOf('lot'), '--'),
    ),
    lines(
      fc.oneof(line('X-Request-Type: ', oneOf('GraphQL')), line(oneOf('X-Request-Type: GraphQL'))),
      gap,
      line(oneOf('query Books { books }', '{\n  books\n}', '< ./books.gql')),
      gap,
      line(oneOf('{"n": 1}', '{\n  "n": 1\n}')),
    ),
  );
}

function requestLines(url: string): fc.Arbitrary<Line[]> {
  const query = fc.array(line('  &', piece(word), '=', value), { maxLength: 2 });
  const start = fc.oneof(
    line(oneOf('POST', 'PUT'), ' ', oneOf(url), '/', piece(word)),
    line(oneOf(`PATCH ${url}/whole`)),
  );
  const parts = [
    lines(start),
    query,
    fc.array(header, { maxLength: 3 }),
    fc.oneof(lines(), typedBody(url), typedBody(url)),
  ];
  return fc.tuple(...parts).map((each) => each.flat());
}

/** The text of these requests, with the files and flags that give their variables. */
function projectOf(generated: Line[][], usesVariables: boolean, assertion = '') {
  const [above, below, flags]: string[][] = [[], [], []];
  const environment: Record<string, string> = {};
  let count = 0;
  const textOf = (part: string | Piece) => {
    if (typeof part === 'string') return part;
    if (!usesVariables || part.source === 'written') return part.text;
    const name = `v${count++}`;
    if (part.source === 'flag') flags.push('--var', `${name}=${part.text}`);
    else if (part.source === 'environment' || part.text.includes('\n')) environment[name] = part.text;
    else if (part.source === 'nested') above.push(`@${name}x = ${part.text}`, `@${name} = {{${name}x}}`);
    else (part.source === 'above' ? above : below).push(`@${name} = ${part.text}`);
    return `{{${name}}}`;
  };
  const texts = generated.map(
    (request) => `${request.map((parts) => parts.map(textOf).join('')).join('\n')}${assertion}`,
  );
  const files = {
    'a.http': [above.join('\n'), ...texts, below.join('\n')].join('\n\n###\n'),
    'http-client.env.json': JSON.stringify({ $shared: environment }),
    'bytes.bin': Buffer.from([0, 255, 10]),
    'books.gql': 'query All { books }\n',
  };
  return [files, flags] as const;
}

test('generated requests', async () => {
  const { url, received } = await startApi();
  const generated = fc.sample(requestLines(url), { seed: 2026, numRuns: 200 });
  const bytesOf = async (...how: [boolean, string?]) => {
    const run = await judged(...projectOf(generated, ...how));
    const unexplained = run.warnings.filter(({ message }) => !message.includes('# @dialect'));
    expect([run.failures, unexplained]).toEqual([[], []]);
    return { bytes: received.splice(0).map(sent), warned: run.warned };
  };

  const written = await bytesOf(false);
  expect(written.bytes).toHaveLength(generated.length);
  expect(await bytesOf(true)).toEqual(written);
  for (const assertion of ['>>>\nexpect status 200\n<<<', '//# status == 200', 'EXPECTED_RESPONSE_STATUS 200']) {
    expect(await bytesOf(false, `\n\n${assertion}`)).toEqual(written);
  }
  expect(await bytesOf(true, '\n\n//# status == 200')).toEqual(written);
});
