import { refuseUsage } from '../model/fault.js';
import type { RunResult, SuiteResult } from '../model/result.js';
import { listed } from '../text/listed.js';

interface Part {
  path: string;
  result: RunResult;
}

/** Joins all shards of one run. The timeline shows them as if they had started together. */
export function mergeResults(parts: Part[]): RunResult {
  const [first] = parts;
  if (!first) return refuseUsage('There are no results to merge.');
  if (parts.length === 1 && !first.result.shard) return first.result;
  const results = inShardOrder(parts, first);

  const suites: SuiteResult[] = [];
  let firstJob = 0;
  for (const result of results) {
    for (const suite of result.suites) suites.push({ ...suite, job: firstJob + suite.job });
    firstJob += result.suites.reduce((jobs, suite) => Math.max(jobs, suite.job + 1), 0);
  }
  // One shard's `tp.Exit(0)` must not pass another's failures.
  const exit = results.find((result) => result.exit?.code)?.exit;
  const { environment } = first.result;
  return {
    startedAt: results.map((result) => result.startedAt).reduce((a, b) => (Date.parse(b) < Date.parse(a) ? b : a)),
    durationMs: results.reduce((longest, result) => Math.max(longest, result.durationMs), 0),
    suites: suites.sort((a, b) => a.order - b.order),
    errors: results.flatMap(({ errors, shard }) =>
      errors.map((error) => ({ ...error, message: `Shard ${shard?.index}/${shard?.count}: ${error.message}` })),
    ),
    interrupted: results.some((result) => result.interrupted),
    ...(exit && { exit }),
    ...(environment && { environment }),
  };
}

function shardOf({ path, result }: Part): NonNullable<RunResult['shard']> {
  const { shard, errors } = result;
  if (shard && shard.index >= 1 && shard.index <= shard.count) return shard;
  const hint = errors[0] ? `Its run did not start: ${errors[0].message}` : 'Run each part with --shard i/n.';
  return refuseUsage(`'${path}' is not the result of a shard.`, hint);
}

function inShardOrder(parts: Part[], first: Part): RunResult[] {
  const { count, plan } = shardOf(first);
  const byIndex = new Map<number, Part>();
  for (const part of parts) {
    const shard = shardOf(part);
    const stranger = `'${part.path}' and '${first.path}' are not shards of one run`;
    if (shard.count !== count) refuseUsage(`${stranger}: they are one of ${shard.count} and one of ${count}.`);
    if (shard.plan !== plan)
      refuseUsage(`${stranger}: their test files differ.`, 'Give every shard the same paths and filters.');
    if (part.result.environment !== first.result.environment) refuseUsage(`${stranger}: their environments differ.`);
    const twin = byIndex.get(shard.index);
    if (twin) refuseUsage(`Shard ${shard.index}/${count} is repeated: in '${twin.path}' and in '${part.path}'.`);
    byIndex.set(shard.index, part);
  }
  const indexes = Array.from({ length: count }, (_, index) => index + 1);
  const missing = indexes.filter((index) => !byIndex.has(index)).map((index) => `${index}/${count}`);
  if (missing.length === 1) refuseUsage(`Shard ${listed(missing)} is missing.`);
  if (missing.length > 1) refuseUsage(`Shards ${listed(missing)} are missing.`);
  return indexes.flatMap((index) => byIndex.get(index)?.result ?? []);
}
