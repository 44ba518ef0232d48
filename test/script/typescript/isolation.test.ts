// Scripts that leave no trace share a realm, and those that end by themselves run with no thread to stop them.
import { expect, it } from 'vitest';
import { wholeFile } from '../../../src/model/span.js';
import { Unit } from '../../../src/script/typescript/compile/unit.js';
import { expectGreen, expectMarkedFailures, run, testCase } from '../../support/script-runs.js';

const js = (script: string) => testCase(script, 'js');
const inOrder = (scripts: string[]) =>
  Object.fromEntries(scripts.map((script, index) => [`${String(index).padStart(3, '0')}.tp`, js(script)]));

const witness = `tp.test('sees nothing', () => {
  const marks = [[].mark, [].map.mark, Array.mark, Math.mark, JSON.mark, equal.mark, assert.mark, tp.logger.mark];
  equal([], marks.filter(Boolean));
  equal(['function', 'number', 200], [typeof notNull, typeof Math.random(), tp.response.status]);
});`;

it('what a script changes never reaches the next', async () => {
  const changes = [
    'Array.prototype.mark = 1;',
    'Math.mark = 1;',
    'Math.random = () => "fixed";',
    'const list = Array; list.mark = 1;',
    'const own = {}; (function () { { var own = Array; } own.mark = 1; })();',
    'const holder = { list: Array }; holder.list.mark = 1;',
    'Object.assign(JSON, { mark: 1 });',
    'Object.defineProperty(Array, "mark", { value: 1 });',
    'Object["ass" + "ign"](Array, { mark: 1 });',
    'Reflect.set(equal, "mark", 1);',
    '[].map.mark = 1;',
    '({ a: assert.mark } = { a: 1 });',
    'for (tp.logger.mark of [1]);',
    'notNull = 1;',
    'function other(notNull) {} notNull = 1;',
    'delete Math.random;',
    'globalThis.notNull = 1;',
    '(function () { this.notNull = 1; })();',
    '(0, eval)("notNull = 1");',
    'const key = "constr" + "uctor"; equal.name[key][key]("notNull = 1")();',
    'const { constructor: make } = () => {}; make("notNull = 1")();',
    'with (Math) random = null;',
    'require("./spoil.js");',
  ];
  const scripts = changes.flatMap((change) => [`${change}\ntp.test('t', () => equal(1, 1));`, witness]);
  expectGreen(await run({ ...inOrder([witness, ...scripts]), 'spoil.js': 'Math.mark = 1;' }), scripts.length + 1);
});

it.each(['1', '3'])('each failure keeps its own file and line, with %s jobs', async (jobs) => {
  const failing = [
    "tp.test('t', () => equal(500, tp.response.status)); // !",
    "\n\nPromise.reject(new Error('lost')); // !\ntp.test('t', () => equal(1, 1));",
    "tp.test('t', () => {\n  tp.sleep(5).then(() => equal(1, 2)); // !\n});",
    "tp.test('t', () => {\n\n  isTrue(false); // !\n});",
  ];
  const files = inOrder([...failing, ...failing].flatMap((script) => [witness, script]));
  expectMarkedFailures(await run(files, { args: ['--jobs', jobs] }));
});

it.each([
  ["tp.test('t', async () => { const { id } = tp.response.json(); await tp.sleep(1); isTrue(id > 0); });", true],
  ['for (const item of tp.response.json()) notNull(item);', false],
  ["matches(/^(a+)+$/, 'a');", false],
  ["'a'.match('(a+)+$');", false],
  ['const again = () => again(); again();', false],
  ["tp.test('t', function again() { tp.test('u', again); });", false],
  ['const list = tp.response.json(); list.every((a) => list.includes(a));', false],
  ['const a = [1], b = [a, a]; equal(b, b);', false],
  ['const { fill: equal } = []; equal(1, 2);', false],
  ['({ get: [].fill, length: 1e15 }).get(0);', false],
  ['equal(1n, 9n ** 999999999n);', false],
  ["require('./other.js');", false],
])('%s ends by itself: %s', async (text, expected) => {
  expect((await Unit.compile(wholeFile('/a.js', text), false)).isStraight).toBe(expected);
});
