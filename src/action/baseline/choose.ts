// Which of one run's artifacts hold the results of this very job.
import { refuseUsage } from '../../model/fault.js';
import { groupBy } from '../../model/maps.js';
import type { Origin } from '../../model/origin.js';
import type { RunResult } from '../../model/result.js';
import { newestAttempts, type Part } from '../../report/attempts.js';
import { mergeResults } from '../../report/merge.js';
import { readArtifactName } from '../artifact-names.js';
import type { Artifact, Run } from './runs.js';

export interface Wanted extends Pick<Origin, 'ref' | 'step' | 'leg' | 'shard'> {
  artifactName: string;
  environment: string | undefined;
}

interface Candidate extends Artifact {
  isShard: boolean;
  /** It has a suffix, though no artifact has the name without it. */
  isStray: boolean;
}

type Download = (artifact: Artifact) => Promise<RunResult>;

/** Each costs one of the token's 1,000 calls an hour. */
const mostDownloads = 100;
const ownNameHint = "Give each job that runs tprun its own 'artifact-name'.";

export function candidatesAmong(artifacts: Artifact[], artifactName: string): Candidate[] {
  const names = new Set(artifacts.map(({ name }) => name));
  return artifacts.flatMap((artifact) => {
    const parts = readArtifactName(artifact.name, artifactName);
    return parts ? { ...artifact, isShard: parts.isShard, isStray: !names.has(parts.wanted) } : [];
  });
}

/** Undefined when this job did not finish in that run, so that an earlier one may serve. */
export async function resultsOfJob(
  run: Run,
  candidates: Candidate[],
  wanted: Wanted,
  download: Download,
): Promise<RunResult | undefined> {
  const own = (some: Candidate[]): Promise<Part[]> => partsOfJob(run, some, wanted, download);
  const shards = candidates.filter(({ isShard }) => isShard);
  const wholes = await own(candidates.filter(({ isShard }) => !isShard));
  if (wholes.length > 1) refuseLookalikes(wholes);
  const [whole] = wholes;
  // A shard may have been run again since the merge.
  const mergedAt = Math.max(...candidates.filter(({ name }) => name === whole?.path).map(timeOf));
  const later = whole ? await own(shards.filter((shard) => timeOf(shard) > mergedAt)) : [];
  const parts = whole && later.length === 0 ? wholes : await own(shards);

  if (parts.length === 0 || parts.some(({ result }) => result.interrupted)) return undefined;
  if (parts === wholes) return whole?.result;
  const twins = [...groupBy(parts, ({ result }) => result.shard?.index).values()].find((same) => same.length > 1);
  if (twins?.[0]?.result.shard) refuseLookalikes(twins);
  if (parts.length >= (parts[0]?.result.shard?.count ?? 0)) return mergeResults(parts);
  if (run.status !== 'completed') return undefined;
  // Without the others, a test that has moved here from another shard counts as new.
  const same = parts.find(({ result: { shard } }) => shard && `${shard.index}/${shard.count}` === wanted.shard);
  return same?.result ?? mergeResults(parts);
}

async function partsOfJob(run: Run, candidates: Candidate[], wanted: Wanted, download: Download): Promise<Part[]> {
  if (candidates.length > mostDownloads) {
    refuseUsage(`It has more than ${mostDownloads} artifacts of that name.`, ownNameHint);
  }
  const own: Part[] = [];
  // Older results do not tell their job or attempt. But only a later attempt can take a name again.
  const untold = new Map<string, Part>();
  for (const candidate of [...candidates].sort((a, b) => timeOf(a) - timeOf(b))) {
    const part = { path: candidate.name, result: await download(candidate) };
    const { origin, environment } = part.result;
    if (environment !== wanted.environment) continue;
    if (origin && isOfJob(origin, run, wanted)) own.push(part);
    if (!origin && !candidate.isStray) untold.set(candidate.name, part);
  }
  // A leg that looks alike may still be on its way.
  const mayGuess = run.status === 'completed' && run.event !== 'workflow_dispatch';
  return own.length === 0 && mayGuess ? [...untold.values()] : newestAttempts(own);
}

/** `ref` tells the branch from a tag of its name. */
function isOfJob(origin: Origin, run: Run, { ref, step, leg }: Wanted): boolean {
  const isOfRun = origin.run === String(run.id) && origin.ref === ref && !origin.hadInputs;
  return isOfRun && origin.step === step && origin.leg === leg;
}

function refuseLookalikes([one, other]: Part[]): never {
  return refuseUsage(`'${one?.path}' and '${other?.path}' could each be this job's.`, ownNameHint);
}

/** Ids do not rise with time. */
function timeOf({ created_at }: Artifact): number {
  return Date.parse(created_at ?? '') || 0;
}
