import { dirname } from 'node:path';
import { dialects } from '../model/dialect.js';
import type { Options } from '../model/options.js';
import type { Plan, PlannedSuite } from '../model/plan.js';
import { startOf } from '../model/span.js';
import type { Suite } from '../model/suite.js';
import { Collections } from './collections.js';
import { Configs } from './configs.js';
import { discover, type Root } from './discover.js';
import { EnvironmentFiles, readGivenFile } from './environment/files.js';
import { Environments } from './environment/layers.js';
import { Folders } from './folders.js';
import { loadSuite } from './load-suite.js';
import { withTeaPieOrder } from './order.js';
import { applyOnly, select } from './select.js';
import { orphansIn } from './sibling-scripts.js';
import { unmatchedEntries } from './unmatched.js';

/** Finds and reads all that a run needs. It throws only for a mistake in usage or configuration. */
export async function makePlan(options: Options): Promise<Plan> {
  const folders = new Folders();
  const roots = await discover(options, folders);
  const loaded = await loadAll(roots, options, folders);
  const warnings = await unmatchedEntries([...loaded.keys()], roots, options, folders);
  const selected = select([...loaded.keys()], options);
  // What such a file is warned of, as a misspelt `@tags`, may be why it was not selected.
  for (const suite of loaded.keys()) if (!selected.has(suite)) warnings.push(...suite.problems);

  const configs = new Configs(options, folders);
  const files = new EnvironmentFiles(options, folders, await readGivenFile(options.envFile));
  const environments = new Environments(folders, files, configs);
  const collections = new Collections(options, folders, files);
  const suites: PlannedSuite[] = [];
  for (const [suite, root] of loaded) {
    if (!selected.has(suite)) continue;
    suites.push({
      suite,
      collection: collections.of(suite, root),
      environment: await environments.valuesFor(suite),
      dotenv: files.dotenvFor(dirname(suite.file)),
      options: await configs.optionsFor(suite),
    });
  }

  // What concerns no single test file is reported with the first.
  const first = suites[0]?.suite;
  const searched = new Set(roots.flatMap((root) => root.searched));
  const orphans = [...searched].flatMap((folder) => orphansIn(folder, folders));
  if (first) first.problems = first.problems.concat(files.checkSelection(startOf(first.file)) ?? [], orphans);
  else warnings.push(...orphans);
  return { suites, warnings, options: await configs.optionsForRun([...selected]), secrets: [...environments.secrets] };
}

/** In run order, each with the path that led to it. */
async function loadAll(roots: readonly Root[], options: Options, folders: Folders): Promise<Map<Suite, Root>> {
  const loaded = new Map<Suite, Root>();
  for (const root of roots) {
    const suites: Suite[] = [];
    for (const file of root.files) suites.push(await loadSuite(file, options, folders));
    for (const suite of withTeaPieOrder(suites, pathInCollection)) {
      applyOnly(suite);
      loaded.set(suite, root);
    }
  }
  return loaded;
}

function pathInCollection({ dialect, file }: Suite): string | undefined {
  return dialects[dialect].formsCollections ? file : undefined;
}
