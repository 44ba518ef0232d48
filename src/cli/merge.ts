import { mergeFiles } from '../commands/merge.js';
import { Fault } from '../model/fault.js';
import type { Options } from '../model/options.js';
import type { Secrets } from '../secrets/secrets.js';
import { showRun } from './run.js';

export function merge(options: Options, secrets: Secrets): Promise<number> {
  if (options.paths.length > 0) return showRun(options, secrets, mergeFiles);
  throw new Fault('usage', 'Name the results to join: tprun merge <results...>.', {
    hint: 'Each shard writes its own with --report-json.',
  });
}
