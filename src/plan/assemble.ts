import { dirname } from 'node:path';
import { forgetEncodingWarnings, takeEncodingWarnings } from '../files/encoding-warnings.js';
import { pathWithLineIn } from '../files/path-with-line.js';
import { readText } from '../files/read-text.js';
import type { OutsideValues } from '../formats/known-values.js';
import { dialects } from '../model/dialect.js';
import type { Options } from '../model/options.js';
import type { Plan, PlannedSuite, SettledSuite } from '../model/plan.js';
import { startOf } from '../model/span.js';
import type { Request, Suite } from '../model/suite.js';
import { Collections } from './collections.js';
import { Configs } from './config/configs.js';
import { EditorSettings } from './config/editor-settings.js';
import { discover, type Root, type TestFile } from './discovery/discover.js';
import { Folders, isInside } from './discovery/folders.js';
import { orphansOf } from './discovery/orphan-scripts.js';
import { EnvironmentFiles, readGivenFile } from './environment/files.js';
import { Environments } from './environment/layers.js';
import type { Linker } from './links/linker.js';
import { withNeeds } from './loading/file-needs.js';
import { type LoadedFile, loadSuite } from './loading/load-suite.js';
import { doubtsAboutPrecedence, outsideValuesOf } from './loading/outside-values.js';
import { withTeaPieOrder } from './order.js';
import type { Choice } from './selection/choose.js';
import type { Scope } from './selection/scope.js';
import { applyOnly, select } from './selection/select.js';
import { unmatchedEntries } from './selection/unmatched.js';

/** Finds and reads all that a run needs. It throws only for a mistake in usage or configuration. */
export async function assemblePlan(options: Options): Promise<Plan> {
  const folders = new Folders();
  const hasLines = options.paths.some((path) => pathWithLineIn(path, options.workingDirectory));
  if (!hasLines && !options.lastFailed && !options.within) return assemble(options, folders, undefined);

  const { scopeOf } = await import('./selection/scope.js');
  let scope = await scopeOf(options, folders, 0);
  const near = await assemble(options, folders, scope);
  // Files further away count only if they give a variable that would else have no value.
  const lacking = near.selection?.lacking ?? 0;
  for (let steps = 1; lacking > 0 && scope.canWiden; steps++) {
    scope = await scopeOf(options, folders, steps);
    const wider = await assemble(options, folders, scope).catch(() => near);
    if ((wider.selection?.lacking ?? 0) < lacking) return wider;
  }
  return near;
}

async function assemble(options: Options, folders: Folders, scope: Scope | undefined): Promise<Plan> {
  forgetEncodingWarnings();
  const roots = scope?.roots ?? (await discover(options, folders));
  const named = scope?.named ?? { options, roots };
  const configs = new Configs(options, folders);
  const files = new EnvironmentFiles(options, folders, await readGivenFile(options.envFile));
  const environments = new Environments(folders, files, configs);
  const collections = new Collections(options, folders, files);
  const valuesFor = async (suite: Suite, root: Root): Promise<OutsideValues> =>
    outsideValuesOf(options, collections.of(suite, root), await environments.valuesFor(suite));
  const load = (file: TestFile, root: Root): Promise<LoadedFile> =>
    loadSuite(file, { options, folders, valuesFor: (suite) => valuesFor(suite, root) });
  const loaded = await loadAll(roots, load);
  const found = [...loaded.keys()];
  const linker = found.some(hasLinks) ? await link(loaded, folders, load) : undefined;
  const all = linker?.suites ?? found;
  const isNamed = (suite: Suite): boolean => scope?.isNamed(suite.file) ?? true;
  // A line says more exactly than `@only` what is wanted.
  for (const suite of all)
    if (!scope || scope.isWhole(suite.file) || linker?.outside.has(suite)) applyOnly(suite, linker?.needs);
  const warnings = await unmatchedEntries(
    found,
    named.roots,
    { ...named.options, ...(scope && { exclude: [] }) },
    folders,
  );
  let choice: Choice;
  if (scope || options.name) {
    const { choose } = await import('./selection/choose.js');
    const { previewsOf } = await import('./selection/previews.js');
    const previews = await previewsOf(all, (suite) => loaded.get(suite) as Origin, options, folders);
    choice = await choose(previews, options, scope, linker);
  } else choice = { suites: select(all, options, linker) };
  const { suites: selected, selection } = choice;
  warnings.push(...(choice.warnings ?? []));
  // What such a file is warned of, as a misspelt `@tags`, may be why it was not selected.
  for (const suite of all)
    if (!selected.has(suite) && isNamed(suite) && !options.lastFailed) warnings.push(...suite.problems);

  const editorSettings = new EditorSettings(folders);
  /** `suite` is the loaded one, or a copy of it. */
  const settle = async (suite: Suite, asLoaded: Suite): Promise<PlannedSuite> => {
    const { root, text } = loaded.get(asLoaded) as Origin;
    const settled: SettledSuite = {
      suite,
      collection: collections.of(suite, root),
      environment: await environments.valuesFor(suite),
      dotenv: files.dotenvFor(dirname(suite.file)),
      options: await configs.optionsFor(suite),
    };
    await editorSettings.applyTo(settled);
    return withNeeds(settled, text + (linker?.addVariables(settled, asLoaded) ?? ''));
  };
  const suites: PlannedSuite[] = [];
  for (const suite of all) {
    suite.problems.push(...takeEncodingWarnings(suite.file));
    if (!selected.has(suite)) continue;
    const planned = await settle(suite, suite);
    suite.problems.push(...doubtsAboutPrecedence(planned));
    if (linker?.outside.has(suite)) planned.isImported = true;
    const count = suites.push(planned);
    planned.following = () => suites[count];
  }
  const links = await linker?.linksOf(suites, settle);

  // What concerns no single test file is reported with the first.
  const first = suites[0]?.suite;
  const orphans = orphansOf(named.roots, loaded.keys(), folders);
  if (first) {
    const ofSelection = files.checkSelection(startOf(first.file)) ?? [];
    first.problems = first.problems.concat(ofSelection, orphans, takeEncodingWarnings());
  } else warnings.push(...orphans);
  const ofRun = await configs.optionsForRun([...selected]);
  return {
    suites,
    warnings,
    options: ofRun,
    secrets: [...environments.secrets],
    linesOf,
    selection,
    ...(links && { links }),
  };
}

function hasLinks({ imports, cases }: Suite): boolean {
  const asks = ({ call, dependsOn }: Request): boolean => Boolean(call ?? dependsOn?.some(({ how }) => how));
  return imports !== undefined || cases.some(({ requests }) => requests.some(asks));
}

/** The files that others name are added to `loaded`. */
async function link(
  loaded: Map<Suite, Origin>,
  folders: Folders,
  load: (file: TestFile, root: Root) => Promise<LoadedFile>,
): Promise<Linker> {
  const { Linker } = await import('./links/linker.js');
  const linker = new Linker([...loaded.keys()], folders, async (file, importer) => {
    const folder = dirname(file.path);
    const near = (loaded.get(importer) as Origin).root;
    const root = isInside(folder, near.folder) ? near : { folder, files: [], searched: [folder] };
    const { suite, text } = await load(file, root);
    loaded.set(suite, { root, text });
    return suite;
  });
  await linker.resolve();
  return linker;
}

function linesOf(file: string): string[] {
  try {
    return readText(file).split('\n');
  } catch {
    // The failure may be that this very file cannot be read.
    return [];
  }
}

interface Origin {
  /** The path that led to the file. */
  root: Root;
  text: string;
}

/** In run order. */
async function loadAll(
  roots: readonly Root[],
  load: (file: TestFile, root: Root) => Promise<LoadedFile>,
): Promise<Map<Suite, Origin>> {
  const loaded = new Map<Suite, Origin>();
  for (const root of roots) {
    const files: LoadedFile[] = [];
    for (const file of root.files) files.push(await load(file, root));
    for (const { suite, text } of withTeaPieOrder(files, pathInCollection)) {
      loaded.set(suite, { root, text });
    }
  }
  return loaded;
}

function pathInCollection({ suite: { dialect, file } }: LoadedFile): string | undefined {
  return dialects[dialect].formsCollections ? file : undefined;
}
