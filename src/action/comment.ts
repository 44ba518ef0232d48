import { createHash } from 'node:crypto';
import { type GitHubApi, notGitHub } from './github-api.js';

interface Comment {
  pullRequest: number;
  /** Tells this step's comment from those of other steps. */
  key: string;
  text: string;
  commit: string;
}

const permission = 'pull-requests: write';
const pageSize = 100;
const mostPages = 30;

/** Posts the comment once, and updates it on later runs. */
export async function postComment(api: GitHubApi, { pullRequest, key, text, commit }: Comment): Promise<void> {
  const marker = `<!-- tprun ${createHash('sha256').update(key).digest('hex').slice(0, 16)} -->`;
  const body = `${marker}\n${text}\n<sub>Commit ${commit}</sub>\n`;
  const id = await findComment(api, pullRequest, marker);
  await api.call(permission, (rest, common) =>
    id === undefined
      ? rest.issues.createComment({ ...common, issue_number: pullRequest, body })
      : rest.issues.updateComment({ ...common, comment_id: id, body }),
  );
}

async function findComment(api: GitHubApi, pullRequest: number, marker: string): Promise<number | undefined> {
  let ownLogin: Promise<string | undefined> | undefined;
  for (let page = 1; page <= mostPages; page++) {
    const comments = await api.call(permission, (rest, common) =>
      rest.issues.listComments({ ...common, issue_number: pullRequest, per_page: pageSize, page }),
    );
    if (!Array.isArray(comments)) throw new Error(notGitHub);
    for (const { id, body, user } of comments) {
      if (!body?.startsWith(marker)) continue;
      if (user?.type !== 'User') return Number(id);
      // A person's copy of the comment is theirs, unless the token is too.
      ownLogin ??= loginOf(api);
      if (user.login === (await ownLogin)) return Number(id);
    }
    if (comments.length < pageSize) break;
  }
  return undefined;
}

/** The workflow's own token has none. */
function loginOf(api: GitHubApi): Promise<string | undefined> {
  return api
    .call(permission, (rest, { request }) => rest.users.getAuthenticated({ request }))
    .then(
      ({ login }) => login,
      () => undefined,
    );
}
