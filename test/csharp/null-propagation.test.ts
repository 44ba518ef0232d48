import { expect, test } from 'vitest';
import { verdict } from './harness.js';

const withElement = (json: string, check: string) =>
  verdict(`var id = System.Text.Json.JsonDocument.Parse("""${json} """).RootElement;\n${check}`);

test("'?.' on a JsonElement, which .NET refuses, runs as long as it judges rightly", async () => {
  expect(await withElement('7', 'Equal(7, id?.GetInt32());')).toBe('passed');
  expect(await withElement('null', 'Null(id?.GetString());')).toBe('passed');
  expect(await withElement('null', 'NotNull(id?.GetString());')).toMatch(/^assertion 2:/);
  expect(await withElement('null', 'NotNull(id?.ToString());')).toMatch(/ 2:\d+ Operator '\?' cannot be applied/);
});
