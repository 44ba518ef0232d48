import { copyFileSync, mkdtempSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { extname, join } from 'node:path';
import type { ArtifactClient } from '@actions/artifact';
import { mayHoldCoverage } from '../commands/output/coverage-file.js';
import { isSettingsFile } from '../commands/output/input-files.js';
import { isTestFileName } from '../commands/output/report-files.js';
import { isFile } from '../files/stat.js';
import { messageOf } from '../model/fault.js';
import type { Options } from '../model/options.js';
import { artifactNameOf, withAttempt, withRandomSuffix } from './artifact-names.js';
import type { Patience } from './patience.js';

interface Destination {
  name: string;
  token: string;
  serverUrl: string;
  attempt: number;
}

interface Uploaded {
  name: string;
  id: number | undefined;
}

/** The reports shrink about tenfold in the zip, so this allows for a slow line. */
const msPerMiB = 500;
const namesTried = 4;

export async function uploadReports(
  client: ArtifactClient,
  options: Options,
  destination: Destination,
  patience: Patience,
): Promise<Uploaded> {
  // The client would find this out too, but print a long warning of its own.
  if (!/^github\.com$|\.(ghe\.com|localhost)$/i.test(new URL(destination.serverUrl).hostname)) {
    throw new Error(
      "GitHub Enterprise Server has no service for it. Set artifact-name to '' and upload the files in a later step.",
    );
  }
  // The runner empties its folder after the job. An upload that was given up on may still be reading here.
  const folder = mkdtempSync(join(process.env.RUNNER_TEMP || tmpdir(), 'tprun-'));
  process.env.ACTIONS_RUNTIME_TOKEN = destination.token;
  try {
    const files = copyReports(options, folder);
    const mebibytes = files.reduce((sum, file) => sum + statSync(file).size, 0) / 2 ** 20;
    const upload = (name: string): Promise<Uploaded> =>
      patience.within(() => uploadUnderFreeName(client, name, files, folder), Math.floor(mebibytes) * msPerMiB);
    const { attempt } = destination;
    const name = artifactNameOf(destination.name, options.shard);
    // Of two artifacts with one name, download-artifact takes the higher id, which may be the older attempt's.
    // The plain name stays for the workflows that ask for it.
    if (options.shard && attempt > 1) await upload(withAttempt(name, attempt));
    return await upload(name);
  } finally {
    delete process.env.ACTIONS_RUNTIME_TOKEN;
  }
}

/** Wherever the reports were written, the zip has the same names, which `merge` can rely on. */
function copyReports(options: Options, folder: string): string[] {
  const { reportFile, reportJson, reportHtml, coverageOutput = '' } = options;
  const coverage = mayHoldCoverage(coverageOutput) && {
    [`coverage${extname(coverageOutput).toLowerCase()}`]: coverageOutput,
  };
  const reports = { 'junit.xml': reportFile, 'results.json': reportJson, 'report.html': reportHtml, ...coverage };
  const copies: string[] = [];
  for (const [name, path] of Object.entries(reports)) {
    // A report that could not be written is already an error of the run.
    if (!path || isTestFileName(path) || isSettingsFile(path, options) || !isFile(path)) continue;
    copyFileSync(path, join(folder, name));
    copies.push(join(folder, name));
  }
  return copies;
}

/** GitHub refuses a second artifact of the same name, and the legs of a matrix look alike from inside. */
async function uploadUnderFreeName(
  client: ArtifactClient,
  wanted: string,
  files: string[],
  folder: string,
): Promise<Uploaded> {
  for (let attempt = 1; ; attempt++) {
    const name = attempt === 1 ? wanted : withRandomSuffix(wanted);
    try {
      return { name, id: (await client.uploadArtifact(name, files, folder)).id };
    } catch (error) {
      if (attempt === namesTried || !messageOf(error).includes('(409)')) throw error;
    }
  }
}
