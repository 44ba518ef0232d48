import fc from 'fast-check';
import { expect, test } from 'vitest';
import { startApi } from '../support/api.js';
import { judged } from '../support/verdicts.js';

// Few names and values, so that paths arrive and comparisons hold often.
const name = fc.constantFrom('a', 'b', 'list');
const scalar = fc.constantFrom<unknown>(null, true, false, 0, 1, 2, 1.5, '', '1', 'x', 'xy', 'true', '[', ',');
const { json } = fc.letrec<{ json: unknown }>((tie) => ({
  json: fc.oneof(
    { maxDepth: 3 },
    scalar,
    fc.array(tie('json'), { maxLength: 3 }),
    fc.dictionary(name, tie('json'), { maxKeys: 3 }),
  ),
}));
const row = fc.record({ a: scalar, b: json, list: fc.array(scalar, { maxLength: 2 }) }, { requiredKeys: ['a'] });
const response = fc.record({
  status: fc.constantFrom(200, 201, 404),
  headers: fc.dictionary(fc.constantFrom('X-A', 'X-B'), fc.constantFrom<string | string[]>('', '1', 'x', ['x', 'xy'])),
  body: fc.oneof(
    { weight: 6, arbitrary: fc.record({ a: json, b: row, list: fc.array(row, { maxLength: 3 }) }) },
    { weight: 1, arbitrary: json.map((value) => JSON.stringify(value)) },
    { weight: 1, arbitrary: fc.constantFrom('', 'x', '{"a":') },
  ),
});

const pathOf = (...steps: string[]) =>
  fc
    .tuple(
      fc.constantFrom('.a', '.b', '.list', '.list', '.list'),
      fc.array(fc.constantFrom(...steps), { maxLength: 3 }),
    )
    .map(([first, rest]) => first + rest.join(''));
const common = ['.a', '.b', '.list', '[0]', '[-1]', '[*]', '[*].a', '[*].list', '.length'];
const dotted = pathOf(...common, '.#', '.#(a==1)', '.#(a!=1)#', '.#(a!=1)#.list');
const jsonPath = pathOf(...common, '..a', '..list', '[0:2]', '[0,1]', '[?(@.a == 1)]', '[?@.a != 1].list');
const plainSubject = fc.oneof(
  fc.constantFrom('status', 'duration', 'body', 'header["X-A"]', 'header["x-b"]'),
  dotted.map((path) => `body${path}`),
);
const subject = fc.oneof(
  plainSubject,
  dotted.map((path) => path.slice(1)),
  jsonPath.map((path) => `jsonpath $${path}`),
  jsonPath.map((path) => `jsonpath $${path}`),
);

const literal = fc
  .oneof(scalar, scalar, fc.array(scalar, { maxLength: 2 }), json)
  .map((value) => JSON.stringify(value));
const pattern = fc
  .oneof(fc.dictionary(name, scalar, { maxKeys: 1 }), fc.dictionary(name, json), fc.array(json, { maxLength: 2 }))
  .map((value) => JSON.stringify(value));
const number = fc.constantFrom('0', '1', '2', '200');
const opposites = (pairs: string[][], value: fc.Arbitrary<string>) =>
  fc.tuple(fc.constantFrom(...pairs), value).map(([pair, written]) => pair.map((each) => `${each} ${written}`));
const withMark = (...operators: string[]) => operators.map((operator) => [operator, `!${operator}`]);
const orderings = [
  ['>', '<='],
  ['<', '>='],
];
const comparison = (value: fc.Arbitrary<string>) =>
  fc.oneof(
    opposites([['==', '!=']], value),
    opposites(withMark('contains', 'startsWith', 'endsWith', 'includes'), value),
    opposites(
      withMark('in'),
      fc.array(value, { maxLength: 3 }).map((items) => `[${items}]`),
    ),
    opposites(orderings, number),
    opposites(withMark('like'), pattern),
    opposites(withMark('matches'), fc.constantFrom('/x/', '/^\\[/', '/^$/', '/\\d/', '/^x$/')),
    opposites(withMark('type'), fc.constantFrom('null', 'boolean', 'number', 'string', 'array', 'object')),
    opposites(withMark('exists'), fc.constant('')),
    opposites(
      [['==', '!='], ...orderings].map((pair) => pair.map((each) => `length ${each}`)),
      number,
    ),
  );
const status = fc.constantFrom('200', '201', '404');
const commentOperators = [
  ['==', '!='],
  ['contains', 'not_contains'],
  ['matches_regex', 'not_matches_regex'],
];
const wrapper = fc.constantFrom('', '', '', '', 'each ', 'each .a ', 'each .list[*] ');
const pair = fc.oneof(
  {
    weight: 5,
    arbitrary: fc
      .tuple(subject, wrapper)
      .chain(([at, each]) =>
        comparison(at === 'status' ? status : literal).map((both) =>
          both.map((claim) => `expect ${at} ${each}${claim}`),
        ),
      ),
  },
  {
    weight: 1,
    arbitrary: plainSubject.chain((at) =>
      opposites(commentOperators, at === 'status' ? status : fc.constantFrom('x', '"1"', '""', 'true')).map((both) =>
        both.map((claim) => `//# ${at} ${claim}`),
      ),
    ),
  },
);

test('a check and its negation never both pass', async () => {
  const samples = fc.sample(
    fc.tuple(response, fc.uniqueArray(pair, { minLength: 120, maxLength: 120, selector: String })),
    {
      seed: 4021,
      numRuns: 50,
    },
  );
  const api = await startApi(Object.fromEntries(samples.map(([answer], index) => [`/${index}`, answer])));
  const firstLine = 4;
  const files = samples.map(([, pairs], index) => [
    `${100 + index}.http`,
    `GET ${api.url}/${index}\n\n>>>\n${pairs.flat().join('\n').replace(/ +$/gm, '')}\n<<<\n`,
  ]);
  const run = await judged(Object.fromEntries(files));
  expect(api.received).toHaveLength(samples.length);
  expect(run.failures.filter(({ kind }) => kind !== 'assertion')).toEqual([]);

  const refused = new Set(run.places);
  const unjudged = run.warnings.filter(({ message }) => message.includes('may pass by mistake'));
  const doubted = new Set(unjudged.map(({ span }) => `${span.file}:${span.line}`));
  const passes = [0, 0];
  const contradictions = samples.flatMap(([answer, pairs], index) =>
    pairs.flatMap((both, at) => {
      const places = [0, 1].map((side) => `${100 + index}.http:${firstLine + 2 * at + side}`);
      const passed = places.map((place) => !refused.has(place));
      for (const side of [0, 1]) passes[side] += Number(passed[side]);
      // Everything is true of each element of an empty list, which a warning says.
      const isExcused = both[0].includes(' each ') && places.some((place) => doubted.has(place));
      return passed.every(Boolean) && !isExcused ? [{ both, answer: JSON.stringify(answer) }] : [];
    }),
  );
  expect(contradictions).toEqual([]);
  expect(Math.min(...passes)).toBeGreaterThan(200);
});
