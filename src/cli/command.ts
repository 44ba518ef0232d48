import type { OptionGroup } from '../commands/options/option-table.js';
import type { Secrets } from '../secrets/secrets.js';
import type { Arguments, Flag } from './arguments.js';

export interface Command {
  name: string;
  aliases: string[];
  usage: string;
  help: string;
  /** The groups of options that its help shows. It accepts all of them, so that one command line serves each. */
  groups: OptionGroup[];
  flags: Flag[];
  run(args: Arguments, secrets: Secrets): Promise<number>;
}
