import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import ts from 'typescript';
import { expect, it } from 'vitest';
import { folderWith } from '../../support/cli.js';
import { expectGreen, run, testCase } from '../../support/script-runs.js';

const declarations = resolve('types/tprun.d.ts');

const right = `interface Order { count: number; lines: { sku: string }[] }
tp.registerFunction('$twice', (n: string) => Number(n) * 2);
tp.registerRetryStrategy('busy', { backoff: 'linear', shouldRetry: ({ response }) => response?.status === 503 });
tp.registerAuthProvider('key', (request) => request.headers.set('X-Key', tp.getVariable('key', 'none')));
tp.registerTestDirective('OK', { test: (response, { value }) => equal(value, response.statusText) });
tp.registerReporter(({ tests }) => tp.logger.info(tests.map((test) => test.status)));
const first = await tp.http.get(\`\${tp.getVariable<string>('api')}/order\`, { headers: { 'X-N': 1 } });
tp.test('typed', async () => {
  const order = tp.response.json<Order>();
  const tag = first.headers.get('X-Tag');
  notNull(tag);
  startsWith('a', tag.toLowerCase());
  contains((line) => line.sku === 'A-1', order.lines);
  all(tp.response.json().lines, (line) => notNull(line.sku));
  contains('pe', 'open');
  assert.deepEqual(single(order.lines, ({ sku }) => sku > 'B'), { sku: 'B-2' });
  equal('x', (await throwsAsync(RangeError, () => Promise.reject(new RangeError('x')))).message);
});
export {};`;

const wrong = `tp.response.statusCode;
tp.registerRetryStrategy('s', { backoff: 'fast' });
tp.registerFunction('twice', () => 2);
tp.response.json<{ count: number }>().total;
export {};`;

it('accepts a script that runs, and refuses mistakes', async () => {
  const folder = folderWith({ 'right.mts': right, 'wrong.mts': wrong });
  const program = ts.createProgram([declarations, join(folder, 'right.mts'), join(folder, 'wrong.mts')], {
    strict: true,
    module: ts.ModuleKind.NodeNext,
    lib: ['lib.es2023.d.ts'],
    types: ['node'],
    typeRoots: [resolve('node_modules/@types')],
  });
  const ours = program.getSourceFiles().filter(({ fileName }) => !fileName.includes('node_modules'));
  const places = ours
    .flatMap((file) => program.getSemanticDiagnostics(file))
    .map(
      ({ file, start }) =>
        `${file!.fileName.split('/').at(-1)}:${file!.getLineAndCharacterOfPosition(start!).line + 1}`,
    );
  expect(places).toEqual(['wrong.mts:1', 'wrong.mts:2', 'wrong.mts:3', 'wrong.mts:4']);
  expectGreen(await run({ 'a.tp': testCase(right, 'ts') }), 1);
});

it('declares the very members and assertions that a script gets', async () => {
  const text = readFileSync(declarations, 'utf8');
  const body = /interface Tp \{([\s\S]*?)\n {2}\}/.exec(text)![1];
  const names = (source: string, pattern: RegExp) => [
    ...new Set([...source.matchAll(pattern)].map(([, name]) => name)),
  ];
  const script = `tp.test('tp', () => equal(${JSON.stringify(names(body, /^ {4}(?:readonly )?(\w+)/gm).sort())}, Object.keys(tp).sort()));
tp.test('globals', () => all([${names(text, /^declare function (\w+)/gm)}], (each) => typeof each === 'function'));`;
  expectGreen(await run({ 'a.tp': testCase(script, 'js') }), 2);
});
