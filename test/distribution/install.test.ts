import { execFile } from 'node:child_process';
import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { beforeAll, expect, test } from 'vitest';
import { cliPath, folderWith, launch } from '../support/cli.js';
import { copyOfExamples } from '../support/examples.js';
import { verdictsOf } from './verdicts.js';

const run = promisify(execFile);
const clone = folderWith();
const env = { PATH: process.env.PATH, HOME: folderWith() };
const npm = (cwd: string, ...args: string[]) => run('npm', [...args, '--offline', '--no-audit'], { cwd, env });
const git = (...args: string[]) => run('git', args, { cwd: clone, env });

// A fresh clone as far as npm can tell, with nothing installed.
beforeAll(async () => {
  const files = ['.gitignore', 'package.json', 'package-lock.json', 'README.md', 'LICENSE', 'action.yml'];
  for (const name of [...files, 'types', 'docs', 'examples']) cpSync(name, join(clone, name), { recursive: true });
  cpSync(dirname(dirname(cliPath)), join(clone, 'dist'), { recursive: true });
  await git('init');
  await git('add', '.');
  await git('-c', 'user.name=tprun', '-c', 'user.email=tprun@example.invalid', 'commit', '--message', 'Ship');
});

async function pack() {
  const folder = folderWith();
  const [{ filename, files }] = JSON.parse((await npm(clone, 'pack', '--json', '--pack-destination', folder)).stdout);
  return { tarball: join(folder, filename), paths: files.map(({ path }: any) => path) as string[] };
}

test('the tarball holds the CLI, its types and nothing else', async () => {
  const inside = (folder: string) => readdirSync(join(clone, folder)).map((name) => `${folder}/${name}`);
  const expected = ['LICENSE', 'README.md', 'package.json', ...inside('dist/cli'), ...inside('types')];
  expect((await pack()).paths.sort()).toEqual(expected.sort());
});

test.each([
  ['a tarball', async () => (await pack()).tarball],
  ['a git URL', async () => `git+${pathToFileURL(clone)}`],
])('installed from %s with no network, it runs the examples', async (_, source) => {
  const prefix = folderWith();
  await npm(prefix, 'install', '--global', '--prefix', prefix, await source());

  const { folder, serverArgs } = await copyOfExamples();
  const args = [...serverArgs, '--report-json', 'results.json'];
  const { code, output } = await launch(join(prefix, 'bin/tprun'), args, { cwd: folder }).done;
  expect(code, output).toBe(0);
  expect(new Set(verdictsOf(folder).map(({ status }) => status))).toEqual(new Set(['passed']));
});

test('the bundles hold no path of the checkout that built them', () => {
  const files = readdirSync(join(clone, 'dist'), { recursive: true, encoding: 'utf8' });
  const texts = files.filter((file) => /\.(js|json|txt)$/.test(file));
  expect(texts).toContain(join('cli', 'index.js'));
  const holdsPath = (file: string) =>
    readFileSync(join(clone, 'dist', file), 'utf8').includes(join(process.cwd(), '/'));
  expect(texts.filter(holdsPath)).toEqual([]);
});

test("the engine and the grammar are in the CLI's folder alone, and GitHub's clients in the Action's", () => {
  const foldersWith = (mark: string) =>
    ['action', 'cli'].filter((front) => {
      const folder = join(clone, 'dist', front);
      return readdirSync(folder).some((name) => readFileSync(join(folder, name)).includes(mark));
    });
  const engine = ['The process was ended before the run had finished', 'tree_sitter_c_sharp'];
  const clients = [
    'octokit-core.js',
    'github.actions.results.api',
    'Check if your runtime environment supports job summaries',
  ];
  expect(engine.map(foldersWith)).toEqual(engine.map(() => ['cli']));
  expect(clients.map(foldersWith)).toEqual(clients.map(() => ['action']));
});

test.each([
  ['cli', ['ajv', 'dayjs', 'jsonc-parser', 'tldts-core', 'tree-sitter-c-sharp', 'web-tree-sitter']],
  ['action', ['@actions/core', '@azure/storage-blob', '@octokit/core', 'undici']],
])('dist/%s names the licence of each package in it', (front, packages) => {
  const licences = `\n${readFileSync(join(clone, 'dist', front, 'licenses.txt'), 'utf8')}`;
  expect(packages.filter((name) => !licences.includes(`\n${name}\nMIT\n`))).toEqual([]);
});
