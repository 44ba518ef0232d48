import type { Checkout } from '../../model/checkout.js';
import type { FilePlaces } from '../annotations.js';
import type { Job } from './job.js';

export interface Source {
  checkout: Checkout;
  /** In the checkout's commit. */
  path: string;
}

/** Says where on GitHub the files of a run are, and which commit the run has tested. */
export class Sources implements FilePlaces {
  /** The pull request's head if that was tested, alone or merged; otherwise the commit that was. */
  readonly tested: string;
  private readonly byFile = new Map<string, Source>();

  constructor(
    private readonly job: Job,
    checkouts: Checkout[],
  ) {
    for (const checkout of checkouts) {
      for (const [file, path] of Object.entries(checkout.files))
        if (!this.byFile.has(file)) this.byFile.set(file, { checkout, path });
    }
    const own = checkouts.filter(({ repository }) => repository === job.repository);
    const tested = (own.length > 0 ? own : [{ files: {} }]).map((checkout) => testedBy(checkout, job));
    this.tested = tested.find((commit) => commit === job.head) ?? tested[0] ?? job.sha;
  }

  /** Undefined for a file that the job's repository does not have. */
  ownSource(file: string): Source | undefined {
    const source = this.byFile.get(file);
    return source?.checkout.repository === this.job.repository ? source : undefined;
  }

  readonly pathOf = (file: string): string | undefined => this.ownSource(file)?.path;

  /** In the commit that ran, since the lines in reports are that commit's. */
  readonly urlOf = (file: string): string | undefined => {
    const source = this.byFile.get(file);
    const { repository, commit = this.tested } = source?.checkout ?? {};
    if (!source || !repository || !commit) return undefined;
    const path = `${repository}/blob/${commit}/${source.path}`.toWellFormed();
    return `${this.job.serverUrl}/${path.split('/').map(encodeURIComponent).join('/')}`;
  };
}

/** Nobody sees a check on a temporary merge, so that stands for the head which it merges. */
function testedBy({ commit, parents }: Checkout, { sha, shaIsMerge, head }: Job): string {
  const ran = commit ?? sha;
  if (head === undefined || ran === head) return ran;
  if (parents && parents.length > 1 && parents.includes(head)) return head;
  if (ran !== sha || !shaIsMerge) return ran;
  return parents ? (parents[1] ?? ran) : head;
}
