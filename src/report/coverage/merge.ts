// What the shards of a run found against its OpenAPI document, as one whole run would give it.
import { type Coverage, idleContractMessage, labelOf } from '../../model/coverage.js';
import { refuseUsage } from '../../model/fault.js';
import { groupBy } from '../../model/maps.js';
import { anyTestRan, type RunResult, type RunWarning } from '../../model/result.js';
import { shardLabelOf } from '../parts/figures.js';
import { differenceOf, nameSameDocument, sumOf } from './sum.js';
import { isMeasured, type MeasuredRun } from './summary.js';

export function mergeCoverage(results: RunResult[]): { coverage?: Coverage; warnings: RunWarning[] } {
  const findings = firstFindings(results);
  const [first, ...others] = results.filter(isMeasured);
  if (!first) return { warnings: findings };
  const strangers = others.flatMap((other) => otherDocument(first, other));
  const sum = others.reduce((total, { coverage }) => sumOf(total, coverage), first.coverage);
  const unmeasured = results
    .filter((result) => !isMeasured(result) && anyTestRan(result))
    .map((result) => ({
      message: `Shard ${shardLabelOf(result)} had no OpenAPI document, so its requests are neither checked nor counted.`,
      hint: 'Give every shard the same --openapi.',
    }));
  // The only shard of a run has said so itself.
  const idle = results.length > 1 ? idleContractMessage(sum) : undefined;
  return {
    coverage: { ...sum, undocumented: inOrderOf(findings, sum.undocumented) },
    warnings: [...strangers, ...unmeasured, ...(idle ? [{ message: idle }] : []), ...findings],
  };
}

function otherDocument(first: MeasuredRun, other: MeasuredRun): RunWarning[] {
  const shards = `Shards ${shardLabelOf(first)} and ${shardLabelOf(other)}`;
  const hint = 'Give every shard the same --openapi.';
  const difference = differenceOf(first.coverage, other.coverage);
  if (difference) refuseUsage(`${shards} were checked against different OpenAPI documents: ${difference}.`, hint);
  if (nameSameDocument(first.coverage, other.coverage)) return [];
  const [one, another] = [first, other].map(({ coverage: { document, title } }) =>
    title ? `'${document}' (${title})` : `'${document}'`,
  );
  return [{ message: `${shards} were checked against ${one} and ${another}, which have the same operations.`, hint }];
}

/** Each finding once, from the file that a sequential run comes to first. */
function firstFindings(results: RunResult[]): RunWarning[] {
  const found = results
    .flatMap(({ warnings = [] }) => warnings.filter(({ finding }) => finding !== undefined))
    .sort((a, b) => (a.order ?? 0) - (b.order ?? 0) || (a.span?.line ?? 0) - (b.span?.line ?? 0));
  return [...groupBy(found, ({ finding }) => finding).values()].flatMap((same) => same.slice(0, 1));
}

/** An undocumented call is a finding too, which tells where the run first made it. */
function inOrderOf(findings: RunWarning[], calls: Coverage['undocumented']): Coverage['undocumented'] {
  const ranks = new Map(findings.map(({ finding = '' }, rank) => [finding.split(' at ', 1)[0], rank]));
  const rankOf = (call: (typeof calls)[number]): number => ranks.get(labelOf(call)) ?? findings.length;
  return [...calls].sort((a, b) => rankOf(a) - rankOf(b));
}
