import { expect, test } from 'vitest';
import { verdict } from './harness.js';

test.each([
  '{ int a = 1, b = 2; (a > b ? ref a : ref b) = 5; }',
  'static class Text { extension(string text) { public int Size => text.Length; } }',
  'int n = 1; ref int Cell() => ref n; Cell() = 2;',
  '[InlineArray(2)] struct Two { int first; }',
  'class Sum { public void operator +=(int n) { } }',
  'struct Cell { int n; void Clear() { this = default; } }',
])('refuses %s by name', async (script) => {
  expect(await verdict(script)).toMatch(/^unsupported 1:\d+ tprun does not support/);
});
