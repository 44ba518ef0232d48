import { setTimeout as sleep } from 'node:timers/promises';
import type { getOctokit } from '@actions/github';
import { messageOf } from '../model/fault.js';
import type { Patience } from './patience.js';
import type { WorkflowRun } from './workflow-run.js';

type Rest = ReturnType<typeof getOctokit>['rest'];

/** What every call passes on. */
interface Common {
  owner: string;
  repo: string;
  request: { signal: AbortSignal };
}

interface Refusal {
  status: number;
  headers: Record<string, string | undefined>;
}

/** As when a proxy answers with a page of its own. */
export const notGitHub = 'What answered does not look like the GitHub API.';

/** GitHub has answered, and said no. */
export class GitHubRefusal extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

const longestRetryAfterMs = 5000;
const mostRetries = 3;
/** How many times `github-timeout` all calls may take together, since a check run can need 200 of them. */
const mostTimeouts = 10;

/** Calls GitHub's REST API within a bounded time, and explains a failure in a sentence. */
export class GitHubApi {
  private retries = 0;
  private waitedMs = 0;
  /** Once GitHub has hung or has limited the token, further calls would only wait as well. */
  private outage: Error | undefined;

  constructor(
    private readonly rest: Rest,
    readonly run: WorkflowRun,
    private readonly patience: Patience,
  ) {}

  /** Only a rate limit is retried: after a 5xx the write may have happened, and annotations would be doubled. */
  async call<T>(permission: string, request: (rest: Rest, common: Common) => Promise<{ data: T }>): Promise<T> {
    if (this.patience.isCancelled) throw new Error('The job was cancelled.');
    if (this.outage) throw this.outage;
    if (this.waitedMs > mostTimeouts * this.patience.limitMs)
      throw new Error(`GitHub is slow: its answers have taken ${mostTimeouts} times github-timeout.`);
    const { owner, repo } = this.run;
    const started = performance.now();
    try {
      const { data } = await this.patience.within((signal) => request(this.rest, { owner, repo, request: { signal } }));
      this.waitedMs += performance.now() - started;
      return data;
    } catch (error) {
      const refusal = refusalIn(error);
      if (refusal && !isRateLimit(refusal, error))
        throw new GitHubRefusal(refusal.status, this.explain(refusal, error, permission));
      const waitMs = Number(refusal?.headers['retry-after']) * 1000;
      if (waitMs <= longestRetryAfterMs && this.retries++ < mostRetries)
        await this.patience.within(() => sleep(waitMs), waitMs);
      else this.outage = new Error(refusal ? "GitHub's rate limit for this token is reached." : unanswered(error));
      return this.call(permission, request);
    }
  }

  private explain({ status }: Refusal, error: unknown, permission: string): string {
    if (status === 401) return "GitHub does not accept the token in 'github-token' (401).";
    if (status >= 500) return `GitHub answered with a server error (${status}).`;
    // The client adds the address of GitHub's manual.
    const said = messageOf(error).replace(/ - https?:\/\/\S+$/, '');
    if (status === 404) return `GitHub refused it (404): ${said}. A token without '${permission}' may be told so too.`;
    if (status !== 403 || !/^Resource not accessible by/i.test(said)) return `GitHub refused it (${status}): ${said}`;
    return `The token lacks the permission '${permission}', ${this.remedyFor(permission, said)}.`;
  }

  private remedyFor(permission: string, said: string): string {
    if (/personal access token/i.test(said)) return "which its owner can grant in the token's settings";
    if (this.run.fromFork && permission.endsWith(': write')) return 'which a pull request from a fork never has';
    return "which the workflow can grant under 'permissions'";
  }
}

/** Undefined when no answer came. */
function refusalIn(error: unknown): Refusal | undefined {
  return (error as { response?: Refusal }).response;
}

function isRateLimit({ status, headers }: Refusal, error: unknown): boolean {
  const says = headers['retry-after'] !== undefined || headers['x-ratelimit-remaining'] === '0';
  return status === 429 || (status === 403 && (says || /rate limit/i.test(messageOf(error))));
}

function unanswered(error: unknown): string {
  // The client's own errors have a status even when nothing came.
  return 'status' in Object(error) ? `GitHub could not be reached (${messageOf(error)}).` : messageOf(error);
}
