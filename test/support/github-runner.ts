// Starts the built Action the way GitHub's runner does, and reads its log the way the runner would.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'yaml';
import { node24Path } from '../../scripts/node24.mjs';
import { actionPath, type Files, folderWith, launch } from './cli.js';
import { type GitHub, githubToken, repository, runtimeToken } from './github-service.js';

export const manifest = parse(readFileSync('action.yml', 'utf8'));
export const headSha = 'a1'.repeat(20);
export const mergeSha = 'b2'.repeat(20);

export interface Job {
  inputs?: Record<string, string>;
  /** Without it the step gets no token of either kind. */
  github?: GitHub;
  event?: object;
  /** A folder that is already checked out, in place of one with the files. */
  workspace?: string;
  env?: Record<string, string>;
}

export interface Command {
  name: string;
  properties: Record<string, string>;
  message: string;
}

export function pullRequestFrom(headRepository: string) {
  return { pull_request: { number: 12, head: { sha: headSha, repo: { full_name: headRepository } } } };
}

const unescaped = (text: string) => text.replace(/%(25|0D|0A|3A|2C)/g, decodeURIComponent);

export function commandsIn(log: string): Command[] {
  return log.split(/\r\n?|\n/).flatMap((line) => {
    const match = /^[\s\u0085]*::([\w-]+) ?(.*?)::(.*)$/s.exec(line) ?? /##\[([\w-]+) ?(.*?)\](.*)$/s.exec(line);
    if (!match) return [];
    const pairs = match[2]
      .split(',')
      .filter(Boolean)
      .map((pair) => pair.split(/=(.*)/s, 2).map(unescaped));
    return { name: match[1], properties: Object.fromEntries(pairs), message: unescaped(match[3]) };
  });
}

export function startAction(files: Files, job: Job = {}) {
  const { inputs = {}, github, event = pullRequestFrom(repository), env, workspace = folderWith(files) } = job;
  const runner = folderWith({ 'event.json': JSON.stringify(event), output: '', summary: '' });
  const given: Record<string, string> = { 'github-token': github ? githubToken : '', 'no-color': 'true', ...inputs };
  const variables = Object.entries<any>(manifest.inputs).map(([name, input]) => [
    `INPUT_${name.toUpperCase()}`,
    given[name] ?? input.default ?? '',
  ]);
  const started = launch(node24Path(), [actionPath], {
    cwd: workspace,
    env: {
      ...Object.fromEntries(variables),
      CI: 'true',
      GITHUB_ACTIONS: 'true',
      GITHUB_WORKSPACE: workspace,
      GITHUB_REPOSITORY: repository,
      GITHUB_SERVER_URL: 'https://github.com',
      GITHUB_SHA: mergeSha,
      GITHUB_RUN_ID: '345',
      GITHUB_JOB: 'api',
      GITHUB_EVENT_NAME: ['pull_request', 'workflow_run'].find((name) => name in event) ?? 'push',
      GITHUB_EVENT_PATH: join(runner, 'event.json'),
      GITHUB_OUTPUT: join(runner, 'output'),
      GITHUB_STEP_SUMMARY: join(runner, 'summary'),
      RUNNER_TEMP: runner,
      ...(github && {
        GITHUB_API_URL: `${github.url}/api/v3`,
        ACTIONS_RESULTS_URL: github.url,
        ACTIONS_RUNTIME_TOKEN: runtimeToken,
      }),
      ...env,
    },
  });
  const done = started.done.then((run) => {
    const commands = commandsIn(run.output);
    // The runner's annotations belong to the job's own check, which is on a pull request's head.
    const shownOn = (event as any).pull_request?.head?.sha ?? env?.GITHUB_SHA ?? mergeSha;
    for (const { file, line } of commands.map(({ properties }) => properties)) {
      const problem = file && github?.placeProblem(shownOn, file, Number(line));
      if (problem) github.refused.push(problem);
    }
    for (const level of ['error', 'warning', 'notice'])
      if (commands.filter(({ name }) => name === level).length > 10) github?.refused.push(`more than ten of ${level}`);
    const outputs = readFileSync(join(runner, 'output'), 'utf8').matchAll(/^(.+)<<(.+)\r?\n(.*)\r?\n\2/gm);
    return {
      ...run,
      workspace,
      commands,
      errors: commands.filter(({ name }) => name === 'error'),
      warnings: commands.filter(({ name }) => name === 'warning'),
      outputs: Object.fromEntries([...outputs].map(([, name, , value]) => [name, value])),
      summary: readFileSync(join(runner, 'summary'), 'utf8'),
      read: (path: string) => readFileSync(join(workspace, path), 'utf8'),
    };
  });
  return { ...started, done };
}

export function runAction(files: Files, job?: Job) {
  return startAction(files, job).done;
}

/** An .http file whose nth request expects 200 on line 5n - 1, and gets the nth of these statuses. */
export function requestsAnswered(url: string, statuses: number[]) {
  return statuses
    .map((status, index) => `### Request ${index + 1}\nGET ${url}/status/${status}\n>>>\nexpect status 200\n<<<\n`)
    .join('');
}
