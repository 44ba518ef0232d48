import { afterAll, expect, test } from 'vitest';
import { withBeside } from '../../scripts/bench/beside.mjs';
import { figuresOf } from '../../scripts/bench/figures.mjs';
import { largeBodyToolsFor } from '../../scripts/bench/large-bodies.mjs';
import { Bench } from '../../scripts/bench/measure.mjs';
import { rowsFor } from '../../scripts/bench/rows.mjs';
import { startServer } from '../../scripts/bench/server.mjs';
import { toolsFor } from '../../scripts/bench/tools.mjs';
import { cliPath, folderWith } from '../support/cli.js';

const server = await startServer();
afterAll(() => server.close());

const tools = { ...toolsFor({ tprun: cliPath }), ...largeBodyToolsFor({ tprun: cliPath }) };

/** Measures one of the benchmark's own workloads, after an edit to each of its files. */
function measure(tool: any, edit = (text: string) => text) {
  const edited = (origin: string, count: number) => {
    const { name, files, command } = tool(origin, count);
    const texts = Object.entries<string>(files).map(([file, text]) => [file, edit(text)]);
    return { name, files: Object.fromEntries(texts), command: [process.execPath, ...command] };
  };
  return new Bench(server, folderWith()).compare([{ tool: edited, requests: 12 }], 1);
}

test.each([
  ['one file', tools.oneFile],
  ['a document', tools.withDocument(3)],
  ['C# cases', tools.csharpCases],
  ['TypeScript files', tools.typescriptFiles],
  ['a sum in C#', tools.csharpSum(19)],
  ['a snapshot', tools.snapshot(50)],
  ['expect cases', tools.expectCases],
  ['files side by side', tools.filesOfTen(2)],
])('the benchmark accepts its workload: %s', async (_, tool) => {
  expect(await measure(tool)).toMatchObject([{ requests: 12, ms: expect.any(Number) }]);
});

test.each([
  ['does not check the field', /expect body.*/g, '', 'the number of failures in the report is 1, not 2'],
  ['does not check the status', /expect status.*/g, '', 'the number of failures in the report is 1, not 2'],
  ['leaves out a request', /### Item 12[\s\S]*/, '', 'the number of addresses called is 11, not 12'],
])('the benchmark refuses a tool that %s', async (_, pattern, replacement, reason) => {
  await expect(measure(tools.oneFile, (text) => text.replace(pattern, replacement))).rejects.toThrow(reason);
});

test('another binary takes its turn after ours, and is compared with it alone', () => {
  const both = { ...tools, ...toolsFor({ tprun: 'ours', bareLoop: 'loop' }) };
  const row = withBeside(rowsFor(both, []).thousand, 'theirs', (tool: unknown) => tool !== both.bareLoop);
  const jobs = row.entries.map(({ tool }: any) => tool(server.origin, 2));
  expect(jobs.map(({ command }: any) => command[0])).toEqual(['ours', 'theirs', 'loop']);
  expect(jobs[1].files).toEqual(jobs[0].files);

  const timings = [600, 800, 300].map((ms, index) => ({ name: jobs[index].name, requests: 1000, ms }));
  const results = [{ title: 'Work', rounds: 1, timings: [], ratios: row.ratios(...timings) }];
  expect(figuresOf(results, { nodeVersion: '24', load: 0 })).toContain(
    '| Work | Time against the bare loop | 2× |\n|  | Time against the other binary: tprun, 1,000 sent | 0.75× |\n',
  );
});
