import { isLocal, isOnce, type Links, type Needs, requestsBehind } from '../../model/links.js';
import type { PlannedSuite, SettledSuite } from '../../model/plan.js';
import { errorsOf, type Request, requestsOf, type Suite } from '../../model/suite.js';
import type { TestFile } from '../discovery/discover.js';
import type { Folders } from '../discovery/folders.js';
import { Imports, pathsIn } from './imports.js';
import { addImportedVariables, noteReceivedNames, receivedBy, shareCookies } from './received.js';
import { copyOf, Resolver } from './resolve.js';

/** Links the requests that need others: first before selection, and then for what is left of them. */
export class Linker {
  /** The files that were found and those that they name, each after those whose requests it needs once. */
  suites: Suite[] = [];
  /** The files that were not found, but only named by others. */
  readonly outside = new Set<Suite>();
  private readonly imports: Imports;
  private readonly resolver: Resolver;
  /** As they were before selection. */
  private readonly wholes = new Map<Suite, Suite>();

  constructor(
    private readonly found: readonly Suite[],
    folders: Folders,
    load: (file: TestFile, importer: Suite) => Promise<Suite>,
  ) {
    this.imports = new Imports(found, folders, async (file, importer) => {
      const suite = await load(file, importer);
      this.outside.add(suite);
      return suite;
    });
    this.resolver = new Resolver(this.imports);
  }

  get needs(): Needs {
    return this.resolver.needs;
  }

  async resolve(): Promise<void> {
    for (const suite of this.found) await this.imports.follow(suite);
    const all = [...this.imports.inOrder];
    for (const suite of all) this.resolver.resolve(suite);
    const needed = new Set(
      [...this.needs.values()]
        .flat()
        .filter((need) => !isLocal(need))
        .flatMap(requestsBehind)
        .map(fileOf),
    );
    for (const suite of all.filter(({ file }) => needed.has(file))) {
      this.wholes.set(suite, {
        ...suite,
        received: receivedBy(suite),
        variables: [...suite.variables],
        cases: suite.cases.map(copyOf),
      });
    }

    const ordered = new Set<Suite>();
    const place = (suite: Suite): void => {
      if (ordered.has(suite)) return;
      const providers = new Set(this.neededOnceBy(suite).map(fileOf));
      const broken = pathsIn(suite)
        .flatMap((path) => this.imports.at(path) ?? [])
        .filter(isBroken);
      for (const other of providers.size > 0 ? this.wholes.keys() : []) if (providers.has(other.file)) place(other);
      for (const other of broken) if (this.outside.has(other)) place(other);
      ordered.add(suite);
    };
    for (const suite of [...this.found, ...this.outside]) place(suite);
    this.suites = [...ordered];
  }

  addVariables(settled: SettledSuite, suite: Suite): string {
    const imported = this.imports.levelsOf(suite).flat();
    const before = settled.suite.variables.length;
    if (imported.length > 0) addImportedVariables(settled, imported);
    return settled.suite.variables
      .slice(before)
      .map(({ value }) => `\n${value.text}`)
      .join('');
  }

  /** `settle` plans the whole of a file that selection may have cut. */
  async linksOf(
    planned: readonly PlannedSuite[],
    settle: (whole: Suite, suite: Suite) => Promise<PlannedSuite>,
  ): Promise<Links<PlannedSuite>> {
    const { needs } = this;
    const files = new Map<string, PlannedSuite>();
    for (const [suite, whole] of this.wholes) files.set(suite.file, await settle(whole, suite));
    const byFile = new Map(planned.map((each) => [each.suite.file, each]));
    for (const each of [...planned, ...files.values()]) {
      // Any of its responses may be read in another file.
      if (files.has(each.suite.file)) each.needs.exchanges = undefined;
      noteReceivedNames(each.suite, needs, files);
      shareCookies(each, needs, files);
    }

    const providers = new Map<PlannedSuite, PlannedSuite[]>();
    const neededOnce = new Set<Request>();
    for (const asker of planned) {
      const needed = this.neededOnceBy(asker.suite);
      for (const request of needed) neededOnce.add(request);
      providers.set(asker, [...new Set(needed.flatMap((request) => byFile.get(fileOf(request)) ?? []))]);
    }
    const neededParts = new Map([...providers.values()].flat().map((each) => [each, partOf(each.suite, neededOnce)]));
    const inPlan = new Set(planned.flatMap(({ suite }) => requestsOf(suite)));
    const reached = new Set(inPlan);
    for (const request of reached)
      for (const other of needs.get(request)?.flatMap(requestsBehind) ?? []) reached.add(other);
    const called = [...files.values()].flatMap((file) => {
      const suite = { ...partOf(file.suite, reached), problems: [] };
      return requestsOf(suite).every((request) => inPlan.has(request)) ? [] : [{ ...file, suite }];
    });
    return { needs, files, providers, neededParts, called };
  }

  /** Of other files. */
  private neededOnceBy(suite: Suite): Request[] {
    const askers = isBroken(suite) ? [] : requestsOf(suite).filter(({ skip }) => skip === undefined);
    const needs = askers.flatMap((request) => this.needs.get(request)?.filter(isOnce) ?? []);
    return [...new Set(needs.flatMap(({ chain }) => chain))].filter((request) => fileOf(request) !== suite.file);
  }
}

const fileOf = ({ span }: Request): string => span.file;
const isBroken = (suite: Suite): boolean => errorsOf(suite).length > 0;

function partOf(suite: Suite, kept: ReadonlySet<Request>): Suite {
  const cases = suite.cases.map((each) => ({
    ...each,
    requests: each.requests.filter((request) => kept.has(request)),
  }));
  return { ...suite, cases: cases.filter(({ requests }) => requests.length > 0) };
}
