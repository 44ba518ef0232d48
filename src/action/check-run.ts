import { setTimeout as sleep } from 'node:timers/promises';
import type { Span } from '../model/span.js';
import { type Annotation, lastColumnOf } from '../report/annotations.js';
import type { Outcome } from '../report/outcome.js';
import { type GitHubApi, notGitHub } from './github-api.js';

interface CheckRun {
  name: string;
  commit: string;
  outcome: Outcome;
  title: string;
  summary: string;
  annotations: Annotation[];
}

/** Filled in as GitHub answers, so that it is true after a failure too. */
export interface CheckProgress {
  isCreated: boolean;
  url?: string | undefined;
  carried: Set<Annotation>;
}

type Placed = Annotation & { span: Span };

const permission = 'checks: write';
const batchSize = 50;
/** GitHub allows 80 writes a minute and 1,000 requests an hour, which other jobs need too. */
const unpausedBatches = 60;
const pauseMs = 1500;
const mostAnnotations = 10_000;

/** Creates the check already completed, so that none is ever left running. */
export async function createCheckRun(api: GitHubApi, check: CheckRun, progress: CheckProgress): Promise<void> {
  const { name, commit, outcome, title, summary, annotations } = check;
  const placed = annotations.filter((annotation): annotation is Placed => !!annotation.span).slice(0, mostAnnotations);
  let id: number | undefined;
  for (let index = 0; index === 0 || index * batchSize < placed.length; index++) {
    if (index >= unpausedBatches) await sleep(pauseMs);
    const batch = placed.slice(index * batchSize, (index + 1) * batchSize);
    const output = { title, summary, annotations: batch.map(toCheckAnnotation) };
    const created = {
      name,
      head_sha: commit,
      details_url: api.run.url,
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
    progress.isCreated = true;
    progress.url ??= answer.html_url ?? undefined;
    for (const annotation of batch) progress.carried.add(annotation);
  }
}

interface CheckAnnotation {
  path: string;
  start_line: number;
  end_line: number;
  start_column: number;
  end_column: number;
  annotation_level: 'failure' | 'warning' | 'notice';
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
    annotation_level: level === 'error' ? 'failure' : level,
    title,
    message: message || title,
  };
}
