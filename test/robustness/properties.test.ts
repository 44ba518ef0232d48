// FUZZ_SCALE=100 makes each property run that many times longer, and FUZZ_SEED gives it other inputs.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findTopics, readSnippets } from '../../scripts/oracle/recordings.mjs';
import { optionsFrom, parseArguments } from '../../src/cli/arguments.js';
import { optionTable } from '../../src/commands/options/option-table.js';
import { dialects } from '../../src/model/dialect.js';
import { Fault } from '../../src/model/fault.js';
import { wholeFile } from '../../src/model/span.js';
import { mergeResults } from '../../src/report/merge.js';
import { readResults } from '../../src/report/read-results.js';
import { checkScript } from '../../src/script/run-script.js';
import { Expander } from '../../src/template/expander.js';
import { evaluateExpression } from '../../src/template/expression.js';
import { functionNames } from '../../src/template/functions/built-in.js';
import { loadLibrariesFor } from '../../src/template/libraries.js';
import { levelNames, VariableLevel, Variables } from '../../src/template/variables.js';
import { formats, rendered } from '../report/results.js';
import { folderWith } from '../support/cli.js';

const { FUZZ_SCALE = '1', FUZZ_SEED = '1' } = process.env;
const runs = (count: number) => ({ seed: Number(FUZZ_SEED), numRuns: count * Number(FUZZ_SCALE) });
const textOf = (...pieces: string[]) =>
  fc.array(fc.constantFrom(...pieces), { maxLength: 14, size: 'max' }).map((all) => all.join(''));

/** The result, or the fault that a user would be shown. Anything else that is thrown fails the test. */
function orFault(work) {
  try {
    return work();
  } catch (thrown) {
    if (thrown instanceof Fault && thrown.kind !== 'internal') return thrown;
    throw thrown;
  }
}

function expanderWith({ dialect = dialects.plain, definitions = {}, values = {} }) {
  const variables = new Variables(Object.fromEntries(levelNames.map((name) => [name, new VariableLevel(() => {})])));
  for (const [name, value] of Object.entries(values)) variables.levels.collection.set(name, value);
  const answered = (body) => ({
    request: { headers: [] },
    response: { status: 200, headers: [['A', '1']], body: Buffer.from(body) },
  });
  const sources = {
    dialect,
    variables,
    definitions: new Map(
      Object.entries(definitions).map(([name, text]) => [name, [{ name, value: wholeFile('a.http', text) }]]),
    ),
    environment: new Map([['e', '{{a}}']]),
    environmentWins: false,
    exchanges: new Map([
      ['r', answered('{"a":[1,{"b":2}]}')],
      ['x', answered('<a b="1"/>')],
    ]),
    functions: new Map(),
    dotenv: () => new Map(),
    projectRoot: '/',
    warn: () => {},
  };
  return new Expander(sources, wholeFile('a.http', '').span);
}

const inside = textOf(
  ...'a b e o . [ ] 0 -1 % $ ( ) , " \' * / @ ? {{a}} {{ }} __proto__ constructor r.response.body. x.response.body. r.response.headers.'.split(
    ' ',
  ),
  ' ',
);
const argument = fc.constantFrom(
  ...'0 1 -1 7 1.5 1e9 99999999999999999999 NaN d y iso8601 "yyyy-MM" % %zz = {{a}} {{o}} é \ud800 ""'.split(' '),
);
const call = fc
  .tuple(fc.nat(), fc.array(argument, { maxLength: 4 }), fc.boolean())
  .map(
    ([pick, args, spaced]) =>
      `$${functionNames()[pick % functionNames().length]}${spaced ? ` ${args.join(' ')}` : `(${args})`}`,
  );
const template = fc
  .array(
    fc.oneof(
      fc.oneof(inside, call).map((content) => `{{${content}}}`),
      fc.constantFrom('{{', '}}', '{', '\\', '\n', 'a', 'guid()', '{{b}}'),
    ),
    { maxLength: 5 },
  )
  .map((parts) => parts.join(''));

test('any template gives text or a fault at a place in it', async () => {
  await loadLibrariesFor('{{$random.name.firstName}} {{r.response.body.$[?(@.a)]}} {{x.response.body./a}}');
  fc.assert(
    fc.property(template, template, fc.constantFrom(...Object.values(dialects)), (text, b, dialect) => {
      const expander = expanderWith({ dialect, definitions: { a: '1', b }, values: { o: { a: [1] } } });
      const result = orFault(() => expander.expand(wholeFile('a.http', text)));
      if (typeof result === 'string' || dialect.functions === 'bare') return;
      const { line, column } = result.details.span;
      expect([text, b].map((source) => source.split('\n')[line - 1]?.slice(column - 1, column + 1))).toContain('{{');
    }),
    runs(1500),
  );
});

test('a value is inserted as it is, and escaped braces are sent as they are', () => {
  fc.assert(
    fc.property(fc.oneof(template, fc.string({ unit: 'binary' })), (value) => {
      const expander = expanderWith({ definitions: { b: '<{{a}}>' }, values: { a: value } });
      expect(expander.expand(wholeFile('a.http', '{{ b }}\\{{a}}'))).toBe(`<${value}>{{a}}`);
    }),
    runs(300),
  );
});

function holds(text, values = {}) {
  const expander = expanderWith({ values });
  return evaluateExpression(wholeFile('a.http', text), (operand) => expander.expandIfKnown(operand) ?? '');
}

test('a condition means what it would in JavaScript', () => {
  const leaf = fc.constantFrom(
    ['{{yes}}', true],
    ['{{zero}}', false],
    ['{{unset}}', false],
    ['10 > 9', true],
    ['{{odd}} == "a || b"', true],
    ['{{odd}} == a', false],
  );
  const { condition } = fc.letrec((tie) => ({
    condition: fc.oneof(
      { depthSize: 'small' },
      leaf,
      tie('condition').map(([text, value]) => [`!(${text})`, !value]),
      fc
        .tuple(tie('condition'), leaf, leaf)
        .map(([a, b, c]) => [`(${a[0]}) || ${b[0]} && ${c[0]}`, a[1] || (b[1] && c[1])]),
    ),
  }));
  fc.assert(
    fc.property(condition, ([text, value]) => holds(text, { yes: 'yes', zero: 0, odd: 'a || b' }) === value),
    runs(300),
  );
  expect(holds(Array(2000).fill('(1)').join(' && '))).toBe(true);
});

test('any condition gives an answer or a fault', () => {
  const condition = textOf(...'( ) ! && || == != < >= = " \' 1 1e999 a {{a}} {{b}} {{ }} \\'.split(' '), ' ');
  fc.assert(
    fc.property(condition, (text) => orFault(() => holds(text, { a: '"' })) !== undefined),
    runs(1500),
  );
});

test('any arguments give options or a usage error that quotes no secret', () => {
  const flag = fc.constantFrom(
    ...optionTable.flatMap(({ name, short, aliases = [] }) => [
      `--${name}`,
      `-${short ?? 'x'}`,
      ...aliases.map((alias) => `--${alias}`),
    ]),
  );
  const value = fc.oneof(
    fc.constantFrom(
      '',
      '-',
      '--',
      '0',
      '2/1',
      '1e9',
      '5s',
      'a=b',
      '{',
      '{"a":1}',
      'package.json/a',
      'a'.repeat(300),
      '--__proto__',
      '--constructor',
    ),
    fc.string(),
  );
  const args = fc.array(
    fc.oneof(
      flag,
      value,
      fc.tuple(flag, value).map((pair) => pair.join('=')),
    ),
    { maxLength: 5 },
  );
  fc.assert(
    fc.property(args, fc.constantFrom('key=hush', 'hush', '{"key":"hush'), (given, secret) => {
      const result = orFault(() => optionsFrom(parseArguments([`--secret=${secret}`, ...given], optionTable)));
      if (result instanceof Fault) expect([result.kind, result.message.includes('hush')]).toEqual(['usage', false]);
      else expect(result.secrets.get('key')).toBe('hush');
    }),
    runs(1000),
  );
});

test('damaged C# gives a program or errors at places in it', async () => {
  const snippets = findTopics('test/csharp/conformance')
    .flatMap(readSnippets)
    .map(({ code }) => code.match(/\w+|\s+|./gs))
    .filter((tokens) => tokens.length < 150);
  const edit = fc.record({ kind: fc.constantFrom('drop', 'copy', 'replace', 'word'), at: fc.nat(), from: fc.nat() });
  const collection = { initScripts: [], environments: new Map() };
  await fc.assert(
    fc.asyncProperty(
      fc.noBias(fc.nat()),
      fc.noBias(fc.array(edit, { minLength: 1, maxLength: 3 })),
      async (pick, edits) => {
        const tokens = [...snippets[pick % snippets.length]];
        for (const { kind, at, from } of edits) {
          // One word for another mostly leaves the syntax whole, and so reaches the binder.
          const places = [...tokens.keys()].filter((index) => (kind === 'word' ? /\w/ : /\S/).test(tokens[index]));
          const other = tokens[places[from % places.length]] ?? '';
          tokens.splice(places[at % places.length], kind === 'copy' ? 0 : 1, kind === 'drop' ? '' : other);
        }
        const text = tokens.join('');
        const problems = await checkScript(
          { language: 'csharp', api: 'tp', source: wholeFile('/tests/a.csx', text) },
          collection,
        );
        const lineCount = text.split('\n').length;
        const wrong = problems.filter(
          ({ message, span }) =>
            /unexpectedly/.test(message) || !(span.line >= 1 && span.line <= lineCount && span.column >= 1),
        );
        expect(wrong, text).toEqual([]);
      },
    ),
    runs(100),
  );
});

test('damaged results are refused, or else merge and render in every format', async () => {
  const stored = readFileSync('test/fixtures/stored/results-v1.json', 'utf8');
  const path = join(folderWith(), 'results.json');
  const membersOf = (node) =>
    node && typeof node === 'object' ? Object.keys(node).flatMap((key) => [[node, key], ...membersOf(node[key])]) : [];
  const odd = fc.oneof(
    fc.constantFrom(undefined, null, -1, 0, 0.5, 999_999, 2 ** 39, '', '__proto__', 'passed', 'failed', [], {}, [[]]),
    fc.jsonValue({ maxDepth: 1 }),
  );
  await fc.assert(
    fc.asyncProperty(fc.noBias(fc.nat()), odd, async (pick, value) => {
      const results = JSON.parse(stored);
      const members = membersOf(results);
      const [owner, key] = members[pick % members.length];
      owner[key] = value;
      writeFileSync(path, JSON.stringify(results));
      const merged = orFault(() => mergeResults([{ path, result: readResults(path) }]));
      if (merged instanceof Fault) expect(merged.kind).toBe('usage');
      else for (const format of formats) expect((await rendered(format, merged)).length).toBeLessThan(100_000);
    }),
    runs(300),
  );
});
