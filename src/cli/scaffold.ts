import { mkdirSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { fileFault } from '../files/file-fault.js';
import { Fault } from '../model/fault.js';
import type { Arguments } from './arguments.js';
import { stdout } from './output.js';

const request = `## TEST-EXPECT-STATUS: [200]
GET {{ApiBaseUrl}}/health
`;

const initScript = `tp.SetVariable("RequestId", Guid.NewGuid().ToString());
`;

const testScript = `tp.Test("The answer has a body", () =>
{
    NotEmpty(tp.Response.GetBody());
});
`;

const environments = `{
  "$shared": {
    "ApiBaseUrl": "http://localhost:3000"
  },
  "staging": {
    "ApiBaseUrl": "https://staging.example.com"
  }
}
`;

const workflow = `name: API tests
on:
  # Name your default branch here. A pull request tests any other, so that a commit gets one check.
  push:
    branches: [main, master]
  pull_request:

permissions:
  contents: read
  checks: write

jobs:
  api:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      # Replace OWNER with the account that holds tprun, and start with the command that serves your API.
      - uses: OWNER/tprun@v1
        with:
          path: tests/api
          start: npm start
          wait-on: http://localhost:3000/health
          strict: true
`;

export function init({ positionals: [folder = '.'] }: Arguments): number {
  const files = {
    'tests/api/health.tp': singleFile('The API is up', false),
    '.teapie/env.json': environments,
    '.teapie/.gitignore': 'cache/\n',
    '.github/workflows/api-tests.yml': workflow,
  };
  for (const [path, text] of Object.entries(files)) create(join(folder, path), text);
  stdout.print(
    `\nSet ApiBaseUrl in ${join(folder, '.teapie/env.json')}, then run: tprun ${join(folder, 'tests/api')} --strict\n`,
  );
  return 0;
}

export function generate({ positionals: [name, folder = '.'], flags }: Arguments): number {
  if (!name?.trim()) throw new Fault('usage', 'Name the test case: tprun generate <name> [folder].');
  const stem = join(folder, name.replace(/\.tp$/i, ''));
  const isSplit = (flags.has('init') || flags.has('test')) && !flags.has('single-file');
  const files = new Map<string, string>();
  if (isSplit) files.set(`${stem}-req.http`, request);
  else files.set(`${stem}.tp`, singleFile(basename(stem), flags.has('init')));
  if (isSplit && flags.has('init')) files.set(`${stem}-init.csx`, initScript);
  if (isSplit && flags.has('test')) files.set(`${stem}-test.csx`, testScript);
  const created = [...files].filter(([path, text]) => create(path, text));
  if (created.length === 0) throw new Fault('usage', `The test case '${name}' exists already, so nothing was written.`);
  return 0;
}

function singleFile(name: string, withInit: boolean): string {
  const init = withInit ? `--- INIT\n${initScript}\n` : '';
  return `--- TESTCASE ${name}\n\n${init}--- HTTP\n${request}\n--- TEST\n${testScript}\n--- END\n`;
}

/** Never replaces a file. Returns whether it wrote one. */
function create(path: string, text: string): boolean {
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text, { flag: 'wx' });
    stdout.print(`created  ${path}\n`);
    return true;
  } catch (error) {
    const { code, syscall } = error as NodeJS.ErrnoException;
    if (code !== 'EEXIST' || syscall !== 'open') throw fileFault('write', path, error);
    stdout.print(`kept     ${path} (it exists already)\n`);
    return false;
  }
}
