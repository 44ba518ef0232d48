import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import type { Files } from '../support/cli.js';
import { run, testCase } from '../support/script-runs.js';

/** Stands just before the word that a failure has to point at. */
const here = '§';

/** Statements that change nothing. `@` becomes a number, to keep their names apart. */
const plainFillers = [
  'const a@ = `/books/${1}`;',
  'const a@ = `${1}${`${2}`}`;',
  'const a@ = `one\n  two ${[\n1]}\n`;',
  "const a@ = `${1 ? `it's` : ''} while (true) {`;",
  'const a@ = String.raw``;',
  "const a@ = 'one \\\n two';",
  "const a@ = '\u2028 \u2029';",
  '/* \u2028 */',
  "const a@ = '📚📚 é';",
  'const 𠮷@ = 1;',
  '/* for (;;) {\n */',
  '// while (\n',
  'const a@ = /[`\'"(]/.test("") ? 1 / 2 : 0;',
  'const a@ = ({})?.b?.[0]?.() ?? 1_000;',
  'for (let i = 0; i < 2; i++) for (;;) break;',
  'let a@ = 0; while (a@ < 2) a@++; do a@--; while (a@);',
  'l@: for (;;) { continue_@: while (true) break l@; }',
  'try { throw "text"; } catch {}',
  'class K@ { #n = 1; static s = `${2}`; get n() { return this.#n; } }',
  'await null;',
  'setImmediate(() => assert.ok(true));',
];
const typedFillers = [
  'enum E@ { A, B = `${1}`.length,\n C = "c" }',
  'type T@ = `one\n${string}\n`;',
  'type T@<X> = X extends {\n a: infer Y } ? Y : never;',
  'interface I@ {\n a: 1; /* 📚 */\n}',
  'class P@ { constructor(private readonly a: number,\n public b = `${a}`) {} }',
  'abstract class A@<T> { abstract a(): T; declare b: 1; c?: T; }',
  'function o@(a: 1): void;\nfunction o@(a: unknown) {}',
  'const a@ = <number>(1 as unknown)! satisfies number;',
  'const f@ = async <\nT,\n>(a: T)\n: Promise<T> => a;',
];
const moduleFillers = [
  "import { join as j@ } from 'node:path'; j@('a');",
  "import * as p@\n from\n 'node:path'; p@.join('a');",
  'export const x@ = 1; export const { y@ } = { y@: 2 };',
  'export function g@() {}',
  'const u@ = import.meta.url;',
];
const typedModuleFillers = [
  "import type {\n N@ } from './nowhere';",
  'export type { M@ } from "./nowhere";',
  'declare const d@: number;',
];

const failures = [
  `${here}assert(false);`,
  `assert.${here}equal(\`\${1}\`, 2);`,
  `throw ${here}new Error('no');`,
  `throw ${here}{ code: 1 };`,
  `({}).a.${here}b;`,
  `${here}missing();`,
  `for (let n = 0; n < 1; n++) ${here}assert(n);`,
  `for (; ${here}assert(0); );`,
  `\`\${1}\n\${${here}assert(0)}\`;`,
  `await Promise.reject(${here}new TypeError('no'));`,
];
const syntaxErrors = [`const b = ${here};`, `let twice; let ${here}twice;`, `assert(1 ${here}2);`];

function fillersOf(pool: string[]) {
  const gap = fc.constantFrom(' ', '\t', '\n', '\n\n\t');
  return fc
    .array(fc.tuple(fc.constantFrom(...pool), gap), { maxLength: 6 })
    .map((parts) => parts.map(([filler, after]) => filler + after));
}

const scripts = fc.boolean().chain((isTyped) => {
  const inner = [...plainFillers, ...(isTyped ? typedFillers : [])];
  return fc.record({
    extension: fc.constant(isTyped ? 'ts' : 'js'),
    top: fillersOf([...inner, ...moduleFillers, ...(isTyped ? typedModuleFillers : [])]),
    inner: fillersOf(inner),
    failure: fc.oneof({ weight: 5, arbitrary: fc.constantFrom(...failures) }, fc.constantFrom(...syntaxErrors)),
    home: fc.constantFrom('section', 'sibling', 'import', ...(isTyped ? [] : ['handler'])),
    lineEnd: fc.constantFrom('\n', '\r\n'),
  });
});

type Script = typeof scripts extends fc.Arbitrary<infer Value> ? Value : never;

/** The files of one script. `¶` stands before the call that registers the test, and `¤` before a call that leads on. */
function filesOf({ extension, top, inner, failure, home }: Script, name: string): Record<string, string> {
  let count = 0;
  const text = (fillers: string[]) => fillers.map((filler) => filler.replaceAll('@', String(count++))).join('');
  const body = `{ ${text(inner)}${failure} }`;
  const above = `import assert from 'node:assert';\n${text(top)}`;
  const test = `${above}tp.¶test('${name}', async () => ${body});`;
  if (home === 'section') return { [`${name}.tp`]: testCase(test, extension) };
  if (home === 'handler')
    return { [`${name}.http`]: `GET {{api}}/order\n\n> {% ${test.replace('tp.¶', 'client.¶')} %}\n` };
  const request = { [`${name}-req.http`]: 'GET {{api}}/order' };
  if (home === 'sibling') return { ...request, [`${name}-test.${extension}`]: test };
  return {
    ...request,
    [`${name}-lib.${extension}`]: `${above}export async function check() ${body}`,
    [`${name}-test.${extension}`]: `import { check } from './${name}-lib';\n${above}tp.¶test('${name}', async () => { await ¤check(); });`,
  };
}

function placeOf(mark: string, files: Record<string, string>) {
  const [file, text] = Object.entries(files).find(([, each]) => each.includes(mark))!;
  const lines = text.slice(0, text.indexOf(mark)).replace(/[§¶¤]/g, '').split('\n');
  return { file, line: lines.length, column: lines.at(-1)!.length + 1 };
}

describe('a failure planted in a generated script', () => {
  it('is reported at its line and column, and so are its test and its caller', async () => {
    const samples = fc.sample(scripts, { seed: 20_261, numRuns: 200 });
    const marked = samples.map((sample, index) => filesOf(sample, `s${String(index).padStart(3, '0')}`));
    const files: Files = {};
    for (const [index, each] of marked.entries()) {
      for (const [file, text] of Object.entries(each)) {
        files[file] = text.replace(/[§¶¤]/g, '').replaceAll('\n', samples[index]!.lineEnd);
      }
    }
    const { results } = await run(files);

    for (const [index, each] of marked.entries()) {
      const { failure, home, inner } = samples[index]!;
      const { tests } = results.suites.find(({ file }) => file in each);
      const shown = JSON.stringify(each, undefined, 1);
      expect(
        tests.flatMap((test) => test.failures),
        shown,
      ).toMatchObject([{ span: placeOf(here, each) }]);
      if (syntaxErrors.includes(failure)) continue;
      const [test] = tests;
      expect(test.span, shown).toMatchObject(placeOf('¶', each));
      if (home !== 'import') continue;
      // Once a function has paused, its caller stands at the `await`.
      const caller = placeOf('¤', each);
      const column = caller.column - (inner.some((filler) => filler.startsWith('await')) ? 'await '.length : 0);
      expect(test.failures[0].callers, shown).toMatchObject([{ ...caller, column }]);
    }
  });
});

describe('the place of a fault', () => {
  it('is right where V8 alone would mislead', async () => {
    const marked = {
      'long.tp': testCase(`const text = '${'é'.repeat(1500)}'; let text2; let ${here}text2;`, 'js'),
      'brace.tp': testCase(`tp.test('t', () => equal(1, 1));\n${here}}\nconst after = 1;`, 'js'),
      'quoted.tp': testCase(
        `const first = new Error('first');\ntp.test('t', () => {\n  throw ${here}new Error('because of ' + first.stack);\n});`,
        'ts',
      ),
      'enum.tp': testCase(`enum Size {\n  Small = 1,\n  Large = ${here}fail(),\n}`, 'ts'),
      'field.tp': testCase(
        `class Box {\n  constructor(public a = 1) {}\n  b: number = ${here}fail();\n}\nnew Box();`,
        'ts',
      ),
    };
    const files = Object.fromEntries(Object.entries(marked).map(([file, text]) => [file, text.replace(here, '')]));
    const expected = Object.keys(marked)
      .sort()
      .map((file) => ({ span: placeOf(here, { [file]: marked[file] }) }));
    expect((await run(files)).failures).toMatchObject(expected);
  });
});
