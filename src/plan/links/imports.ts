// Loads the files that `import`, `@import` and `run` name.
import { basename, dirname, resolve } from 'node:path';
import { findFile } from '../../files/find-file.js';
import { isFolder } from '../../files/stat.js';
import { kindOf } from '../../formats/file-names.js';
import type { Snippet, Span } from '../../model/span.js';
import { errorsOf, isEmptySuite, requestsOf, type Suite } from '../../model/suite.js';
import { didYouMean } from '../../text/nearest.js';
import { realPathOf, type TestFile } from '../discovery/discover.js';
import type { Folders } from '../discovery/folders.js';

export function addError(suite: Suite, span: Span, message: string, hint?: string): void {
  suite.problems.push({ severity: 'error', message, span, hint });
}

/** The paths that a file names. */
export function pathsIn(suite: Suite): Snippet[] {
  const called = requestsOf(suite).filter(({ call, url }) => call && !url.text.startsWith('#'));
  return [...(suite.imports ?? []), ...called.map(({ url }) => url)];
}

export class Imports {
  /** Each after the files that it names. */
  readonly inOrder = new Set<Suite>();
  private readonly byRealPath = new Map<string, Suite>();
  private readonly byWritten = new Map<Snippet, Suite>();
  private readonly open: Suite[] = [];

  constructor(
    found: readonly Suite[],
    private readonly folders: Folders,
    private readonly load: (file: TestFile, importer: Suite) => Promise<Suite>,
  ) {
    for (const suite of found) this.byRealPath.set(realPathOf(suite.file), suite);
  }

  at(path: Snippet): Suite | undefined {
    return this.byWritten.get(path);
  }

  /** The files that it imports, then those that they import, and so on. */
  levelsOf(suite: Suite): Suite[][] {
    const levels: Suite[][] = [];
    const seen = new Set([suite]);
    for (let level = [suite]; level.length > 0; levels.push(level)) {
      const named = level.flatMap(({ imports = [] }) => imports.flatMap((path) => this.at(path) ?? []));
      level = named.filter((each) => !seen.has(each) && seen.add(each));
    }
    return levels;
  }

  async follow(suite: Suite): Promise<void> {
    if (this.inOrder.has(suite)) return;
    this.open.push(suite);
    for (const path of errorsOf(suite).length > 0 ? [] : pathsIn(suite)) {
      const other = await this.suiteAt(path, suite);
      if (other && this.open.includes(other)) {
        const names = [...this.open.slice(this.open.indexOf(other)), other].map(({ file }) => `'${basename(file)}'`);
        addError(suite, path.span, `These files need each other in a cycle: ${names.join(' -> ')}.`);
      } else if (other) {
        this.byWritten.set(path, other);
        await this.follow(other);
      }
    }
    this.open.pop();
    this.inOrder.add(suite);
  }

  private async suiteAt(written: Snippet, importer: Suite): Promise<Suite | undefined> {
    const path = this.locate(written, importer);
    if (path === undefined) return undefined;
    const real = realPathOf(path);
    const suite = this.byRealPath.get(real) ?? (await this.load({ path, kind: kindOf(path) ?? 'http' }, importer));
    this.byRealPath.set(real, suite);
    // A file of variables is worth importing, so it is not warned of for having no request.
    if (isEmptySuite(suite) && suite.variables.length > 0) {
      suite.problems = suite.problems.filter(({ span }) => span.length > 0);
    }
    return suite;
  }

  private locate({ text, span }: Snippet, importer: Suite): string | undefined {
    const wanted = resolve(dirname(importer.file), text.replaceAll('\\', '/'));
    const path = findFile(wanted);
    if (text.includes('{{')) {
      addError(importer, span, 'This path cannot hold a variable, since the file is read before the run.');
    } else if (isFolder(wanted)) {
      addError(importer, span, `'${text}' is a folder.`, 'Name one test file.');
    } else if (path === undefined) {
      const neighbours = this.folders.list(dirname(wanted)).entries.map(({ name }) => name);
      const hint = didYouMean(basename(wanted), neighbours) ?? 'The path starts from the folder of this file.';
      addError(importer, span, `The file '${text}' does not exist.`, hint);
    } else return path;
    return undefined;
  }
}
