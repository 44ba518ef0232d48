import { createHash } from 'node:crypto';
// The build for Node differs only in its worker threads.
import { unzipSync } from 'fflate/browser';
import { messageOf, refuseUsage } from '../../model/fault.js';
import type { RunResult } from '../../model/result.js';
import { resultsIn } from '../../report/read-results.js';
import type { GitHubApi } from '../github-api.js';
import { type Artifact, permission } from './runs.js';

const mostZipMiB = 64;
const mostResultsMiB = 256;
const resultsFile = 'results.json';

/** Nothing of the zip is written to the disk. */
export async function resultsOf(api: GitHubApi, artifact: Artifact): Promise<RunResult> {
  const refuse = (why: string): never => refuseUsage(`The artifact '${artifact.name}' ${why}.`);
  const tooLarge = `is larger than ${mostZipMiB} MiB`;
  if (artifact.expired) refuse('has expired');
  if (artifact.size_in_bytes > mostZipMiB * 2 ** 20) refuse(tooLarge);

  const zip = await api.call<Buffer | string>(permission, async (rest, common) => {
    // GitHub redirects to its storage, and fetch drops the token on the way to another origin.
    const request = { ...common.request, parseSuccessResponseBody: false };
    const wanted = { ...common, request, artifact_id: artifact.id, archive_format: 'zip' };
    try {
      const { data } = await rest.actions.downloadArtifact(wanted);
      return { data: (await bytesOf(data as AsyncIterable<Uint8Array> | null)) ?? tooLarge };
    } catch (error) {
      return { data: whyNotSent(error) };
    }
  });
  if (typeof zip === 'string') return refuse(zip);
  const digest = `sha256:${createHash('sha256').update(zip).digest('hex')}`;
  if (artifact.digest?.startsWith('sha256:') && artifact.digest !== digest) refuse('does not match its digest');
  const file = resultsFileIn(zip);
  return typeof file === 'string' ? refuse(file) : resultsIn(file, `${artifact.name}/${resultsFile}`);
}

/** Undefined when there are too many. */
async function bytesOf(body: AsyncIterable<Uint8Array> | null): Promise<Buffer | undefined> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of body ?? []) {
    size += chunk.length;
    if (size > mostZipMiB * 2 ** 20) return undefined;
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** What the API itself refuses is thrown on. The storage's address is signed, so it is never shown. */
function whyNotSent(error: unknown): string {
  const { response, status } = error as { response?: { url: string }; status?: number };
  if (status === undefined) return `broke off as it was downloaded (${messageOf(error)})`;
  if (status === 410) return 'has expired';
  if (!response || /\/actions\/artifacts\/\d+\/zip$/.test(response.url)) throw error;
  return `was refused by GitHub's storage (${status})`;
}

/** Or why there is none. */
function resultsFileIn(zip: Buffer): Buffer | string {
  let size: number | undefined;
  try {
    // No more is inflated than the size that the zip declares.
    const file = unzipSync(zip, {
      filter: ({ name, originalSize }) => {
        if (name !== resultsFile || size !== undefined) return false;
        size = originalSize;
        return size <= mostResultsMiB * 2 ** 20;
      },
    })[resultsFile];
    if (file) return Buffer.from(file.buffer, file.byteOffset, file.length);
    return size === undefined ? `holds no ${resultsFile}` : `holds results of more than ${mostResultsMiB} MiB`;
  } catch {
    return 'is not a sound zip file';
  }
}
