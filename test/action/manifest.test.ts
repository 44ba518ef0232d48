import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { ownInputs } from '../../src/action/inputs.js';
import { optionTable } from '../../src/commands/options/option-table.js';
import { folderWith } from '../support/cli.js';
import { manifest } from '../support/github-runner.js';

// The parser imports JSON in a way that only a bundler accepts.
const outfile = join(folderWith(), 'parser.cjs');
const contents = "export * from '@actions/workflow-parser'; export * from '@actions/workflow-parser/actions/index';";
buildSync({ stdin: { contents, resolveDir: '.' }, bundle: true, platform: 'node', outfile });
const { convertWorkflowTemplate, NoOperationTraceWriter, parseAction, parseWorkflow } = createRequire(outfile)(outfile);

const read = (path) => readFileSync(path, 'utf8');
const filesIn = (folder, ending) =>
  readdirSync(folder)
    .filter((name) => name.endsWith(ending))
    .map((name) => `${folder}/${name}`);

async function problemsIn(content) {
  const { context, value } = parseWorkflow({ name: 'workflow.yml', content }, new NoOperationTraceWriter());
  if (value) await convertWorkflowTemplate(context, value);
  return context.errors.getErrors().map((error) => error.message);
}

/** A page may show a whole workflow, or only some steps of one. */
function workflowsOn(page) {
  return [...read(page).matchAll(/^```ya?ml\n(.*?)^```/gms)].flatMap(([, block], index) => {
    if (!/\buses:/.test(block)) return [];
    const steps = `on: push\njobs:\n  a:\n    runs-on: ubuntu-latest\n    steps:\n${block.replace(/^/gm, '      ')}`;
    return [[`${page}, block ${index + 1}`, /^jobs:/m.test(block) ? block : steps]];
  });
}

const workflows = [
  ...filesIn('.github/workflows', '.yml').map((path) => [path, read(path)]),
  ...['README.md', ...filesIn('docs', '.md')].filter(existsSync).flatMap(workflowsOn),
];

test("GitHub's own parser accepts action.yml", () => {
  const problemsOf = (content) =>
    parseAction({ name: 'action.yml', content }, new NoOperationTraceWriter()).context.errors.getErrors();
  expect(problemsOf(read('action.yml'))).toEqual([]);
  expect(problemsOf(read('action.yml').replace('main:', 'mian:'))).not.toEqual([]);
  expect(manifest.runs).toEqual({ using: 'node24', main: 'dist/action/index.js' });
});

test('action.yml has the inputs of the option table and its own, with the defaults of the code', () => {
  const shared = optionTable.flatMap((row) => (row.input === false ? [] : (row.input ?? row.name)));
  const defaults = { ...Object.fromEntries(shared.map((name) => [name, ''])), ...ownInputs };
  const declared = Object.entries<any>(manifest.inputs).map(([name, input]) => [name, input.default ?? '']);
  expect(Object.fromEntries(declared)).toEqual({
    ...defaults,
    'github-token': '${{ github.token }}',
    matrix: '${{ toJSON(matrix) }}',
  });
});

test('the manual names every input and output', () => {
  const names = Object.keys({ ...manifest.inputs, ...manifest.outputs });
  expect(names.filter((name) => !read('docs/action.md').includes(`\`${name}\``))).toEqual([]);
});

test.each(workflows)('%s is a valid workflow that gives tprun only inputs it has', async (_, content) => {
  expect(await problemsIn(content)).toEqual([]);
  expect(await problemsIn(content.replace('runs-on:', 'run-on:'))).not.toEqual([]);
  const steps = Object.values<any>(parse(content).jobs).flatMap((job) => job.steps ?? []);
  const given = steps
    .filter(({ uses }) => /^\.\/$|\/tprun@/.test(uses))
    .flatMap((step) => Object.keys(step.with ?? {}));
  expect(given.filter((name) => !(name in manifest.inputs))).toEqual([]);
});
