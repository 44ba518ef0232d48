import type { ChangedFiles } from '../files/git.js';
import type { Changes, Remote } from '../report/placement/versions.js';
import { type GitHubApi, GitHubRefusal, notGitHub } from './github-api.js';

const permission = 'contents: read';
/** A comparison lists no more than this, and does not say that it has left some out. */
const mostComparedFiles = 300;
/** The token has 1,000 requests an hour, which other jobs need too. */
const mostContents = 100;

/** Reads what a shallow checkout lacks. The repository has the commits of forks' pull requests too. */
export class RemoteFiles implements Remote {
  /** Why a file could not be had. */
  trouble: unknown;
  private isReadable: boolean | undefined;
  private readonly compared = new Map<string, Promise<Changes | undefined>>();
  private readonly contents = new Map<string, Promise<Buffer | 'absent' | undefined>>();

  constructor(private readonly api: GitHubApi) {}

  /** Its failure is no trouble, since each file can still be asked for. */
  changes(parent: string, commit: string): Promise<Changes | undefined> {
    const basehead = `${parent}...${commit}`;
    const answer = this.compared.get(basehead) ?? this.compare(basehead).catch(() => undefined);
    this.compared.set(basehead, answer);
    return answer;
  }

  contentAt(commit: string, path: string): Promise<Buffer | 'absent' | undefined> {
    const key = `${commit}:${path}`;
    const answer =
      this.contents.get(key) ?? this.download(commit, path).catch((error) => this.withoutContent(commit, error));
    this.contents.set(key, answer);
    return answer;
  }

  private async compare(basehead: string): Promise<Changes> {
    // The page's size counts commits. All files are on the first page.
    const { files } = await this.api.call(permission, (rest, common) =>
      rest.repos.compareCommitsWithBasehead({ ...common, basehead, per_page: 1 }),
    );
    if (!Array.isArray(files)) throw new Error(notGitHub);
    this.isReadable = true;
    const changed: ChangedFiles = new Map();
    for (const { filename, status, previous_filename: before = filename } of files)
      changed.set(filename, status === 'added' || status === 'copied' ? undefined : before);
    return { files: changed, isComplete: files.length < mostComparedFiles };
  }

  private async download(ref: string, path: string): Promise<Buffer | 'absent'> {
    if (this.contents.size >= mostContents) throw new Error(`Only ${mostContents} files are looked up.`);
    const file = await this.api.call(permission, (rest, common) => rest.repos.getContent({ ...common, path, ref }));
    if (!Array.isArray(file) && typeof file?.type !== 'string') throw new Error(notGitHub);
    this.isReadable = true;
    if (Array.isArray(file) || file.type !== 'file') return 'absent';
    // A file above 1 MB comes without its content.
    const { content } =
      file.encoding === 'base64'
        ? file
        : await this.api.call(permission, (rest, common) => rest.git.getBlob({ ...common, file_sha: file.sha }));
    return Buffer.from(content, 'base64');
  }

  private async withoutContent(commit: string, error: unknown): Promise<'absent' | undefined> {
    if (error instanceof GitHubRefusal && error.status === 404 && (await this.canRead(commit))) return 'absent';
    this.trouble ??= error;
    return undefined;
  }

  /** GitHub also answers 404 to a token that may not read the repository. Its root is never missing. */
  private async canRead(ref: string): Promise<boolean> {
    this.isReadable ??= await this.api
      .call(permission, (rest, common) => rest.repos.getContent({ ...common, path: '', ref }))
      .then(Array.isArray, () => false);
    return this.isReadable;
  }
}
