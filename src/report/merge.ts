import { refuseUsage } from '../model/fault.js';
import type { Origin } from '../model/origin.js';
import { anyTestRan, lacksTests, type RunResult, type RunWarning, type SuiteResult } from '../model/result.js';
import { listed } from '../text/listed.js';
import { newestAttempts, type Part } from './attempts.js';
import { joinedComparison, withoutChanges } from './comparison/merge.js';
import { mergeCoverage } from './coverage/merge.js';
import { shardLabelOf } from './parts/figures.js';
import { joinRepeatedSuites } from './repeated-suites.js';

/** Joins all shards of one run. The timeline shows them as if they had started together. */
export function mergeResults(given: Part[]): RunResult {
  const parts = newestAttempts(given.filter((part) => !isEarlierMerge(part, given)));
  const [first] = parts;
  if (!first) return refuseUsage('There are no results to merge.');
  if (parts.length === 1 && !first.result.shard) return first.result;
  const loaded = parts.find(({ result }) => result.load);
  if (loaded && parts.length === 1 && first.result.shard?.count === 1) return first.result;
  if (loaded) {
    const message = `'${loaded.path}' is the result of a load test, which cannot be joined with others.`;
    refuseUsage(
      message,
      "Percentiles do not add up. Merge it alone for its reports, or compare two with 'tprun diff'.",
    );
  }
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
  const comparison = joinedComparison(results);
  const origin = joinedOrigin(results);
  const checkouts = results.flatMap((result) => result.checkouts ?? []);
  const { coverage, warnings: findings } = mergeCoverage(results);
  const warnings = [...sharedWarnings(results), ...unlikeShards(results), ...idleShards(results), ...findings];
  return {
    startedAt: results.map((result) => result.startedAt).reduce((a, b) => (Date.parse(b) < Date.parse(a) ? b : a)),
    durationMs: results.reduce((longest, result) => Math.max(longest, result.durationMs), 0),
    suites: joinRepeatedSuites(comparison ? suites : withoutChanges(suites)).sort((a, b) => a.order - b.order),
    errors: results.flatMap(({ errors, shard }) =>
      errors.map((error) => ({ ...error, message: `Shard ${shard?.index}/${shard?.count}: ${error.message}` })),
    ),
    ...(warnings.length > 0 && { warnings }),
    interrupted: results.some((result) => result.interrupted),
    ...(results.some((result) => result.strict) && { strict: true }),
    ...(results.every((result) => result.allowEmpty) && { allowEmpty: true }),
    ...(results.every((result) => result.dryRun) && { dryRun: true }),
    ...(results.some((result) => result.filtered) && { filtered: true }),
    ...(comparison && { comparison }),
    ...(comparison && results.every((result) => result.failOn) && { failOn: 'new' }),
    ...(exit && { exit }),
    ...(environment && { environment }),
    ...(coverage && { coverage }),
    ...(checkouts.length > 0 && { checkouts }),
    ...(origin && { origin }),
  };
}

/** A re-run that downloads every artifact also gets what the merge made of these shards the last time. */
function isEarlierMerge({ result: { origin } }: Part, parts: Part[]): boolean {
  if (!origin?.merged) return false;
  return parts.some(({ result }) => result.shard && result.origin && isSameJob(result.origin, origin));
}

function isSameJob(one: Origin, other: Origin): boolean {
  return one.run === other.run && one.step === other.step && one.leg === other.leg;
}

/** That of the shards, since the tests ran in their job. */
function joinedOrigin(results: RunResult[]): Origin | undefined {
  const origins = results.flatMap(({ origin }) => origin ?? []);
  const [first] = origins;
  if (!first || origins.length < results.length) return undefined;
  const { shard: _, ...shared } = first;
  const attempt = Math.max(...origins.map((origin) => origin.attempt));
  // Shards may each have a job, or matrix values, of their own. Then only the same set is the same job.
  const joined = (key: 'run' | 'step' | 'leg'): string => [...new Set(origins.map((origin) => origin[key]))].join();
  const leg = joined('leg') || undefined;
  return { ...shared, run: joined('run'), attempt, step: joined('step'), leg, merged: true };
}

/** Every shard makes the same plan, and so gives the same warnings about it. */
function sharedWarnings(results: RunResult[]): RunWarning[] {
  const all = results.flatMap(({ warnings = [] }) => warnings.filter(({ finding }) => finding === undefined));
  return [...new Map(all.map((warning) => [JSON.stringify([warning.message, warning.span]), warning])).values()];
}

function unlikeShards(results: RunResult[]): RunWarning[] {
  const dry = results.every((result) => result.dryRun) ? [] : results.filter((result) => result.dryRun);
  const warnings: RunWarning[] = dry.map((result) => ({
    message: `Shard ${shardLabelOf(result)} was a dry run, so none of its tests ran.`,
  }));
  // Older results do not tell their settings.
  const [first, ...others] = results.filter(({ shard }) => shard?.settings);
  if (!first) return warnings;
  for (const other of others) {
    const [ours = {}, theirs = {}] = [first.shard?.settings, other.shard?.settings];
    const flags = Object.keys({ ...ours, ...theirs }).filter((flag) => ours[flag] !== theirs[flag]);
    if (flags.length === 0) continue;
    warnings.push({
      message: `Shards ${shardLabelOf(first)} and ${shardLabelOf(other)} differ in ${listed(flags.map((flag) => `--${flag}`))}.`,
      hint: 'Give every shard the same filters and environment.',
    });
  }
  return warnings;
}

/** A strict shard that failed for running no test must not turn green among the tests of the others. */
function idleShards(results: RunResult[]): RunWarning[] {
  if (!results.some(anyTestRan)) return [];
  return results
    .filter((result) => result.strict && !result.dryRun && result.errors.length === 0 && lacksTests(result))
    .map((result) => ({ message: `Shard ${shardLabelOf(result)} skipped all of its tests.` }));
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
    if (twin) {
      const message = `Shard ${shard.index}/${count} is repeated: in '${twin.path}' and in '${part.path}'.`;
      refuseUsage(message, whyBothCount(twin.result.origin, part.result.origin));
    }
    byIndex.set(shard.index, part);
  }
  const indexes = Array.from({ length: count }, (_, index) => index + 1);
  const missing = indexes.filter((index) => !byIndex.has(index)).map((index) => `${index}/${count}`);
  if (missing.length === 1) refuseUsage(`Shard ${listed(missing)} is missing.`);
  if (missing.length > 1) refuseUsage(`Shards ${listed(missing)} are missing.`);
  return indexes.flatMap((index) => byIndex.get(index)?.result ?? []);
}

function whyBothCount(one: Origin | undefined, other: Origin | undefined): string | undefined {
  if (!one || !other) return undefined;
  if (one.run !== other.run)
    return `They are of the workflow runs ${one.run} and ${other.run}. Merge one run's shards.`;
  return "Two jobs ran it. Give each set of shards its own 'artifact-name', and its own merge.";
}
