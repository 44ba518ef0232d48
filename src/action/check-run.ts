import { setTimeout as sleep } from 'node:timers/promises';
import type { Span } from '../model/span.js';
import { type Annotation, lastColumnOf } from '../report/annotations.js';
import { countsText, type Outcome } from '../report/outcome.js';
import { type GitHubApi, notGitHub } from './github-api.js';

interface CheckRun {
  name: string;
  outcome: Outcome;
  summary: string;
}

type Placed = Annotation & { span: Span };

const permission = 'checks: write';
const batchSize = 50;
/** GitHub allows 80 writes a minute and 1,000 requests an hour, which other jobs need too. */
const unpausedBatches = 60;
const pauseMs = 1500;
const mostAnnotations = 10_000;

/** Creates the check already completed, so that none is ever left running. What it carries leaves `pending`. */
export async function createCheckRun(api: GitHubApi, check: CheckRun, pending: Set<Annotation>): Promise<void> {
  const { name, outcome, summary } = check;
  const placed = [...pending].filter((annotation): annotation is Placed => !!annotation.span).slice(0, mostAnnotations);
  let id: number | undefined;
  for (let index = 0; index === 0 || index * batchSize < placed.length; index++) {
    if (index >= unpausedBatches) await sleep(pauseMs);
    const batch = placed.slice(index * batchSize, (index + 1) * batchSize);
    const output = { title: countsText(outcome.totals), summary, annotations: batch.map(toCheckAnnotation) };
    const { sha, url } = api.run;
    const created = {
      name,
      head_sha: sha,
      details_url: url,
      status: 'completed',
      // No green tick where no test ran. A required check that is neutral still lets a pull request merge.
      conclusion: outcome.heading === 'skipped' ? 'neutral' : outcome.conclusion,
    } as const;
    const answer = await api.call(permission, (rest, common) =>
      id === undefined
        ? rest.checks.create({ ...common, ...created, output })
        : rest.checks.update({ ...common, check_run_id: id, output }),
    );
    id ??= Number(answer.id);
    if (!Number.isFinite(id)) throw new Error(notGitHub);
    for (const annotation of batch) pending.delete(annotation);
  }
}

interface CheckAnnotation {
  path: string;
  start_line: number;
  end_line: number;
  start_column: number;
  end_column: number;
  annotation_level: 'failure' | 'warning';
  title: string;
  message: string;
}

function toCheckAnnotation({ level, span, title, message }: Placed): CheckAnnotation {
  return {
    path: span.file,
    start_line: span.line,
    end_line: span.line,
    start_column: span.column,
    end_column: lastColumnOf(span),
    annotation_level: level === 'error' ? 'failure' : 'warning',
    title,
    message: message || title,
  };
}
