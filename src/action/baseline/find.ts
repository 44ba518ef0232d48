import { originOf } from '../../commands/origin.js';
import { Fault, messageOf, refuseUsage } from '../../model/fault.js';
import type { RunResult } from '../../model/result.js';
import type { Baseline } from '../../report/comparison/compare.js';
import { GitHubApi } from '../github-api.js';
import { Patience } from '../patience.js';
import type { Step } from '../publish.js';
import { workflowRunOf } from '../workflow-run.js';
import { type Base, baseOf } from './base.js';
import { candidatesAmong, resultsOfJob, type Wanted } from './choose.js';
import { resultsOf } from './download.js';
import { type Artifact, artifactsOf, runsOfBase } from './runs.js';

/** The older a baseline is, the more of its failures have been fixed, and could come back unnoticed. */
const mostRuns = 10;

/** The base branch's latest results of this job. For a merge, that is the job of the shards in `merged`. */
export async function findBaseline(step: Step, merged?: RunResult): Promise<Baseline> {
  const { clients, inputs, environment, secrets, signal } = step;
  const own = originOf(inputs.options, environment);
  const run = workflowRunOf(environment);
  const base = baseOf(environment);
  if (!inputs.token) refuseUsage("Input 'github-token' is empty.");
  if (!inputs.artifactName) refuseUsage("Input 'artifact-name' is empty, so there is no artifact to look for.");
  if (!own || !base || !run.repo) refuseUsage('The event of this run names no base branch.');

  const job = merged?.origin ?? own;
  const named = (merged ?? inputs.options).environment;
  const wanted: Wanted = {
    ref: `refs/heads/${base.branch}`,
    step: job.step,
    leg: job.leg,
    shard: job.shard,
    artifactName: secrets.redact(inputs.artifactName),
    environment: named && secrets.redact(named),
  };
  // With a client of its own, trouble here does not keep the check and the comment from being tried.
  const { rest } = (await clients.loadRest()).getOctokit(inputs.token);
  const api = new GitHubApi(rest, run, new Patience(inputs.githubTimeoutMs, signal));
  try {
    return await search(api, own.run, base, wanted);
  } catch (error) {
    throw error instanceof Fault ? error : new Fault('usage', messageOf(error));
  }
}

async function search(api: GitHubApi, ownId: string, base: Base, wanted: Wanted): Promise<Baseline> {
  const { serverUrl, owner, repo } = api.run;
  let tried = 0;
  let sawName = false;
  for await (const run of runsOfBase(api, ownId, base)) {
    const name = `${base.branch} at ${run.head_sha.slice(0, 7)}`;
    const candidates = candidatesAmong(await artifactsOf(api, run), wanted.artifactName);
    sawName ||= candidates.length > 0;
    const result = await resultsOfJob(run, candidates, wanted, downloaderOf(api)).catch(refuseRun(name));
    if (result) return { name, url: `${serverUrl}/${owner}/${repo}/actions/runs/${run.id}`, result };
    if (++tried === mostRuns) break;
  }
  if (tried === 0) {
    const hint = `Let the workflow run on pushes to '${base.branch}'. Its runs for pull requests do not count.`;
    return refuseUsage(`This workflow has no run on '${base.branch}' for an earlier commit.`, hint);
  }
  const runs = `the last ${tried === 1 ? 'run' : `${tried} runs`} of this workflow on '${base.branch}'`;
  if (!sawName) {
    const hint = `Artifacts expire. Let this step run on '${base.branch}' again.`;
    return refuseUsage(`No artifact '${wanted.artifactName}' is left of ${runs}.`, hint);
  }
  const hint = `A job that is new or renamed has a baseline once it has run on '${base.branch}'.`;
  return refuseUsage(`No finished results of ${runs} have this job, step, matrix values and environment.`, hint);
}

function downloaderOf(api: GitHubApi): (artifact: Artifact) => Promise<RunResult> {
  const downloaded = new Map<number, RunResult>();
  return async (artifact) => {
    const result = downloaded.get(artifact.id) ?? (await resultsOf(api, artifact));
    downloaded.set(artifact.id, result);
    return result;
  };
}

/** An older run does not stand in for one that cannot be read: it may excuse what that one had fixed. */
const refuseRun =
  (name: string) =>
  (error: unknown): never => {
    if (!(error instanceof Fault)) throw error;
    throw new Fault('usage', `The run of ${name} cannot serve. ${error.message}`, error.details);
  };
