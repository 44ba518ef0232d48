import { dirname, resolve } from 'node:path';
import type { PlannedSuite } from '../model/plan.js';
import { findFile } from './find-file.js';

/** A file that a test names: beside the test file, else under the working directory or REST Client's workspace. */
export function findNamedFile({ suite, options, workspace }: PlannedSuite, path: string): string | undefined {
  const under = (folder: string | undefined): string | undefined => folder && findFile(resolve(folder, path));
  return under(dirname(suite.file)) ?? under(options.workingDirectory) ?? under(workspace);
}
