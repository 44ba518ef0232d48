import { spawn } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const scratch = process.env.TEST_SCRATCH!;

export const cliPath = join(scratch, 'dist/cli/index.js');
export const actionPath = join(scratch, 'dist/action/index.js');

export type Files = Record<string, string | Uint8Array>;

export interface Launch {
  cwd: string;
  env?: Record<string, string | undefined>;
}

/** A new folder with these files, outside the checkout. */
export function folderWith(files: Files = {}) {
  const folder = mkdtempSync(join(scratch, 'project-'));
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  return folder;
}

/** Neither changes what a program does. Each saves about a seventh of a start, on the systems that know it. */
const quickStart = {
  // Node 22 and later keep the compiled bundle.
  NODE_COMPILE_CACHE: join(scratch, 'compiled'),
  // Linux gives the C# grammar its memory in large pages.
  GLIBC_TUNABLES: 'glibc.malloc.hugetlb=1',
};

/** Starts a program with none of this machine's CI, proxy or colour settings. */
export function launch(program: string, args: string[], { cwd, env }: Launch) {
  const { PATH, SystemRoot } = process.env;
  const XDG_CACHE_HOME = join(scratch, 'cache');
  const child = spawn(program, args, { cwd, env: { PATH, SystemRoot, XDG_CACHE_HOME, ...quickStart, ...env } });
  const printed = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr'] as const) {
    child[stream].setEncoding('utf8').on('data', (text) => {
      printed[stream] += text;
    });
  }
  const done = new Promise<{ code: number | null; stdout: string; stderr: string; output: string }>(
    (resolve, reject) => {
      child.on('error', reject);
      child.on('close', (code) => resolve({ code, ...printed, output: printed.stdout + printed.stderr }));
    },
  );
  return { child, printed, done };
}

export function startCli(args: string[], options: Launch) {
  return launch(process.execPath, [cliPath, ...args], options);
}

export function runCli(args: string[], options: Launch) {
  return startCli(args, options).done;
}

/** Runs the built CLI on these files, and reads its JSON results. */
export async function runFiles(files: Files, args: string[] = [], env?: Launch['env']) {
  return runFolder(folderWith(files), args, env);
}

export async function runFolder(folder: string, args: string[] = [], env?: Launch['env']) {
  const resultFile = join(folderWith(), 'results.json');
  const run = await runCli([...args, '--report-json', resultFile], { cwd: folder, env });
  const results = JSON.parse(readFileSync(resultFile, 'utf8'));
  const tests: any[] = results.suites.flatMap((suite: any) => suite.tests);
  const failures: any[] = tests.flatMap((test) => test.failures);
  return {
    ...run,
    folder,
    results,
    tests,
    failures,
    /** Such as `['passed', 'failed']`. */
    statuses: tests.map((test) => test.status),
    /** Such as `['orders.tp:24']`. */
    places: failures.map(({ span }) => `${span.file}:${span.line}`),
    read: (path: string) => readFileSync(join(folder, path), 'utf8'),
  };
}

/** Waits for something that another process does. */
export async function until(holds: () => unknown) {
  for (let tries = 0; tries < 3000; tries++) {
    if (holds()) return;
    await new Promise((resolve) => setTimeout(resolve, 10));
  }
  throw new Error(`Never happened: ${holds}`);
}
