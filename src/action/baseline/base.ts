import { readFileSync } from 'node:fs';

/** The branch that a run is compared with. */
export interface Base {
  branch: string;
  /** The commit of that branch which the change starts from, where the event tells. */
  commit: string | undefined;
  /** The commits under test, whose own failures must not excuse them. */
  tested: (string | undefined)[];
}

interface Tip {
  ref?: string;
  sha?: string;
  repo?: { id?: number };
}

interface EventPayload {
  repository?: { id?: number; default_branch?: string };
  pull_request?: { base?: Tip; head?: Tip };
  merge_group?: { base_ref?: string; base_sha?: string };
  workflow_run?: { head_sha?: string; pull_requests?: { base?: Tip }[] };
}

/** Undefined when the event names no branch. */
export function baseOf(environment: NodeJS.ProcessEnv): Base | undefined {
  const { GITHUB_SHA, GITHUB_REF, GITHUB_BASE_REF, GITHUB_EVENT_NAME, GITHUB_EVENT_PATH } = environment;
  const { repository, pull_request: pull, merge_group: queue, workflow_run: trigger } = payloadAt(GITHUB_EVENT_PATH);
  const base = (ref: string | undefined, commit: string | undefined, ...tested: Base['tested']): Base | undefined =>
    ref ? { branch: ref.replace(/^refs\/heads\//, ''), commit, tested } : undefined;

  if (pull) {
    // Under `pull_request_target`, GITHUB_SHA is not the pull request's commit.
    const merge = GITHUB_EVENT_NAME === 'pull_request_target' ? undefined : GITHUB_SHA;
    return base(pull.base?.ref ?? GITHUB_BASE_REF, pull.base?.sha, pull.head?.sha, merge);
  }
  if (queue) return base(queue.base_ref, queue.base_sha, GITHUB_SHA);
  if (trigger) {
    const target = trigger.pull_requests?.find((each) => each.base?.repo?.id === repository?.id)?.base;
    return base(target?.ref ?? repository?.default_branch, undefined, trigger.head_sha);
  }
  // Against its own last push, a branch would pass with whatever that push broke. A schedule runs on the default one.
  const scheduled = GITHUB_EVENT_NAME === 'schedule' ? GITHUB_REF : undefined;
  return base(repository?.default_branch ?? scheduled, undefined, GITHUB_SHA);
}

function payloadAt(path = ''): EventPayload {
  try {
    return JSON.parse(readFileSync(path, 'utf8')) ?? {};
  } catch {
    return {};
  }
}
