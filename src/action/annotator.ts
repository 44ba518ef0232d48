import type { Annotation } from '../report/annotations.js';
import type { Sources } from '../report/placement/sources.js';
import type { Lookup } from '../report/placement/versions.js';
import type { GitHubApi } from './github-api.js';
import { RemoteFiles } from './remote-files.js';

/** Hands out a run's annotations, first to the check and then to the log, each on the lines of its own commit. */
export class Annotator {
  private offered: Annotation[] = [];
  private remote: RemoteFiles | undefined;

  /** `connect` gives a connection of its own, so that a look-up that hangs does not cost the check. */
  constructor(
    private readonly all: Annotation[],
    private readonly sources: Sources,
    private readonly lookup: Omit<Lookup, 'remote'>,
    private readonly connect: () => Promise<GitHubApi | undefined>,
  ) {}

  async forCheck(): Promise<Annotation[]> {
    this.offered = await this.movedTo(this.sources.tested, this.all);
    return this.offered;
  }

  /** Those that the check has not taken. */
  forLog(carried: Set<Annotation | undefined>): Promise<Annotation[]> {
    const left = this.all.filter((_, index) => !carried.has(this.offered[index]));
    return this.movedTo(this.lookup.workspace.job.shownOn, left);
  }

  /** Why GitHub could not give a file. */
  get trouble(): unknown {
    return this.remote?.trouble;
  }

  private async movedTo(commit: string, annotations: Annotation[]): Promise<Annotation[]> {
    if (annotations.length === 0) return annotations;
    const api = this.remote ? undefined : await this.connect();
    if (api) this.remote = new RemoteFiles(api);
    const { movedTo } = await import('../report/placement/move.js');
    return movedTo(commit, annotations, this.sources, { ...this.lookup, remote: this.remote });
  }
}
