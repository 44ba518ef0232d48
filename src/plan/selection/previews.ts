// Each file with what it would run with, before it is known whether it runs.
import { Fault } from '../../model/fault.js';
import { cached } from '../../model/maps.js';
import type { Options } from '../../model/options.js';
import type { Collection, PlannedSuite } from '../../model/plan.js';
import type { Suite } from '../../model/suite.js';
import { Collections } from '../collections.js';
import { Configs } from '../config/configs.js';
import type { Root } from '../discovery/discover.js';
import type { Folders } from '../discovery/folders.js';
import { EnvironmentFiles, readGivenFile } from '../environment/files.js';
import { Environments } from '../environment/layers.js';

/** It reads the settings anew, so that those of a file which does not run leave no mark on the plan. */
export async function previewsOf(
  suites: readonly Suite[],
  originOf: (suite: Suite) => { root: Root; text: string },
  options: Options,
  folders: Folders,
): Promise<PlannedSuite[]> {
  const configs = new Configs(options, folders);
  const files = new EnvironmentFiles(options, folders, await readGivenFile(options.envFile));
  const environments = new Environments(folders, files, configs);
  const collections = new Collections(options, folders, files);
  const bare: Collection = { name: '', path: '', initScripts: [], environments: new Map(), environmentName: '' };
  const previews: PlannedSuite[] = [];
  for (const suite of suites) {
    const { root, text } = originOf(suite);
    const mentioned = new Map<string, boolean>();
    previews.push({
      suite,
      collection: await orElse(bare, () => collections.of(suite, root)),
      environment: await orElse<PlannedSuite['environment']>(new Map(), () => environments.valuesFor(suite)),
      options: await orElse(options, () => configs.optionsFor(suite)),
      dotenv: () => new Map(),
      needs: { libraries: [], exchanges: undefined, accessTokens: false },
      mentions: (pattern) => cached(mentioned, String(pattern), () => pattern.test(text)),
    });
  }
  return previews;
}

/** A mistake in the settings is reported if the file comes to run. */
async function orElse<T>(fallback: T, read: () => T | Promise<T>): Promise<T> {
  try {
    return await read();
  } catch (error) {
    if (error instanceof Fault) return fallback;
    throw error;
  }
}
