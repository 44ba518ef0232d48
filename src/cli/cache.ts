import { relative } from 'node:path';
import { clearCache } from '../commands/clear-cache.js';
import { refuseUsage } from '../model/fault.js';
import type { Arguments } from './arguments.js';
import { stdout } from './output.js';

export function cache({ positionals, flags }: Arguments): number {
  if (positionals.join(' ') !== 'clear') refuseUsage("The only thing to do with the cache is 'tprun cache clear'.");
  const removed = clearCache(process.cwd());
  stdout.print(removed ? `removed  ${relative('.', removed)}\n` : 'There is no cache here.\n');
  if (flags.has('global')) stdout.print('tprun keeps no global cache.\n');
  return 0;
}
