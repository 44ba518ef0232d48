import fc from 'fast-check';
import { expect, test } from 'vitest';
import { check, run, verdict } from './harness.js';

test.each([
  ['var a = 1\nvar b = 2;', "1:9 C# syntax error: ';' is missing after '1'."],
  ['Action f = () => {\n  True(true)\n  True(true);\n};', "2:12 C# syntax error: ';' is missing after ')'."],
  ['Action f = () => {\n  Equal(1, x;\n};', "2:12 C# syntax error: ')' is missing after 'x'."],
  ['var a = 1;\nvar s = "abc;\nTrue(true);', '2:9 C# syntax error: this string has no closing quote.'],
  ["var s = 'abc';", '1:9 C# syntax error: single quotes hold one character, and text takes double quotes.'],
  [
    'F(() => {\n  foreach (var x in y) {\n    True(x)\n  }\n  True(y);\n});',
    "3:11 C# syntax error: ';' is missing after ')'.",
  ],
  ['F(() => {\n  var a = 1\n  True(a)\n  True(a)\n});', "2:11 C# syntax error: ';' is missing after '1'."],
  ['F(() => {\n}\nF(() => { });', "2:1 C# syntax error: ');' is missing after '}'."],
  ['F(() => {\n  True(a); // more', "2:10 C# syntax error: '});' is missing after ';'."],
  ['F("žľ😀" () => { });', "1:3 C# syntax error: ',' is missing after '\"žľ😀\"'."],
  ['F("a", () {\n});', "1:9 C# syntax error: '=>' is missing after ')'."],
  ['var a = ;', "1:7 C# syntax error: a value is missing after '='."],
  ['F(() => { });\n});', "2:1 C# syntax error: '}' is not expected after ';'."],
  ['var a = 1;\n/* open\nvar b = 2;', "2:1 C# syntax error: this comment has no closing '*/'."],
  [
    'var p = "C:\\dir";',
    '1:9 C# syntax error: this string has an unknown escape. Double each backslash, or write @"...".',
  ],
  ['#if DEBUG\nvar a = 1;', "1:10 An '#if' has no '#endif'."],
  ['#lod "a.csx"', "1:1 Unexpected directive '#lod'."],
])('%j is refused at its place', async (text, expected) => {
  expect(await verdict(text)).toBe(`syntax ${expected}`);
});

test('a script gives its final expression, or what it returns', async () => {
  expect((await run('var a = 20;\na + 1 == 21 // done')).value).toBe(true);
  expect((await run('return "early";\nFail("late");')).value).toBe('early');
  expect((await run('// nothing\n')).value).toBe(null);
});

const words = [
  ...'var int string dynamic object class record enum new return if else for foreach in is not switch case await async'.split(
    ' ',
  ),
  ...'a b List Equal null true default this base typeof out throw try catch using from select with 1 2.5 "s" $"{a}"'.split(
    ' ',
  ),
  ..."( ) ( ) { } [ ] < > , . ; ; : ? ?. ?? = == => + - * ! .. ^ _ 'c' #load \n".split(' '),
];
const sample =
  `record P ( int A , string B ) ; enum E { X , Y } class C < T > : List < T > { public int N { get ; set ; } = 1 ; }
  var p = new P ( 1 , "s" ) ; int F ( int n , out int m ) { m = n ; return n switch { > 1 => 2 , _ => - n } ; }
  foreach ( var ( a , b ) in new [ ] { ( 1 , p ?. B ) } ) { if ( p is { A : 1 } && F ( a , out var c ) < c ) Equal ( b , $"{a}" ) ; }
  Func < int , Task < int > > f = async x => await Task . FromResult ( x ) ; int [ ] all = [ 1 , .. from n in "ab" select n ] ;`.split(
    /\s+/,
  );

async function expectLocatedProblems(text: string) {
  for (const { message, span } of await check(text)) {
    expect(message, text).not.toContain('failed unexpectedly');
    expect(span.line).toBeGreaterThanOrEqual(1);
    expect(span.line).toBeLessThanOrEqual(text.split('\n').length);
  }
}

const runs = { seed: 7, numRuns: Number(process.env.FUZZ_RUNS ?? 120) };

test('any run of C# words is accepted or refused with a place', { timeout: 600_000 }, async () => {
  const text = fc.array(fc.constantFrom(...words), { maxLength: 14 }).map((parts) => parts.join(' '));
  await fc.assert(fc.asyncProperty(text, expectLocatedProblems), runs);
});

test('so is a real script with one word changed', { timeout: 600_000 }, async () => {
  expect(await check(sample.join(' '))).toEqual([]);
  const text = fc
    .tuple(fc.nat(sample.length - 1), fc.constantFrom('', ...words))
    .map(([index, word]) => sample.with(index, word).join(' '));
  await fc.assert(fc.asyncProperty(text, expectLocatedProblems), runs);
});
