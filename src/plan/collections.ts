import { basename, dirname, join } from 'node:path';
import { readText } from '../files/read-text.js';
import { dialects } from '../model/dialect.js';
import { cached } from '../model/maps.js';
import type { Options } from '../model/options.js';
import { type Collection, sharedEnvironment } from '../model/plan.js';
import type { Suite } from '../model/suite.js';
import type { Root } from './discovery/discover.js';
import { type Folders, isInside } from './discovery/folders.js';
import { scriptAt, scriptExtensions, usesTp } from './discovery/sibling-scripts.js';
import type { EnvironmentFiles } from './environment/files.js';
import type { Values } from './environment/parse.js';

/** A kind of file of which a TeaPie collection has at most one. */
interface Part {
  names: string[];
  /** Outside `.teapie`, a file of this name may be another program's. */
  isOurs(path: string): boolean;
}

interface Home {
  teapieFolder: string | undefined;
  environmentFile: string | undefined;
  initScript: string | undefined;
}

/** Sorts suites into collections. TeaPie files that share `.teapie`, `env.json` and the init script are one. */
export class Collections {
  private readonly byHome = new Map<string, Collection>();
  private readonly byFolder = new Map<string, Collection>();
  private readonly partsInFolders = new Map<string, string | undefined>();
  private readonly partsInRoots = new Map<string, string[]>();
  private readonly initPart: Part = {
    names: scriptExtensions.map((extension) => `init${extension}`),
    isOurs: (path) => usesTp(path, this.folders),
  };
  private readonly environmentPart: Part;

  constructor(
    private readonly options: Options,
    private readonly folders: Folders,
    private readonly files: EnvironmentFiles,
  ) {
    const { environment = sharedEnvironment, initScript } = options;
    const names = [sharedEnvironment, environment].map((name) => name.replace(/\W/g, '\\$&')).join('|');
    this.environmentPart = {
      names: ['env.json'],
      isOurs: (path) => folders.matches(path, new RegExp(`"(?:${names})"\\s*:`, 'i')),
    };
    // A wrong path is better found before anything is sent.
    if (initScript !== undefined) readText(initScript);
  }

  of(suite: Suite, root: Root): Collection {
    if (!dialects[suite.dialect].formsCollections) return cached(this.byHome, '', () => this.ofOtherTools());
    const folder = dirname(suite.file);
    return cached(this.byFolder, folder, () => {
      const home = this.homeOf(folder, root);
      return cached(this.byHome, Object.values(home).join('\0'), () => this.ofTeaPie(home, root));
    });
  }

  private ofOtherTools(): Collection {
    const { workingDirectory: path, initScript, environment } = this.options;
    const initScripts = initScript === undefined ? [] : [scriptAt(initScript)];
    return {
      name: basename(path),
      path,
      initScripts,
      environments: new Map(),
      environmentName: environment || sharedEnvironment,
    };
  }

  private ofTeaPie({ teapieFolder, environmentFile, initScript }: Home, root: Root): Collection {
    const { given } = this.files;
    const file = given.environments ?? (environmentFile === undefined ? undefined : this.files.read(environmentFile));
    const sets: [string, Values][] = [[sharedEnvironment, file?.shared ?? new Map()], ...(file?.named ?? [])];
    const isCached = teapieFolder !== undefined && !this.options.noCacheVars && !process.env.CI;
    const outer = teapieFolder && dirname(teapieFolder);
    const path = outer !== undefined && isInside(outer, root.folder) ? outer : root.folder;
    return {
      name: basename(path),
      path,
      ...(teapieFolder && { teapieFolder }),
      initScripts: initScript === undefined ? [] : [scriptAt(initScript)],
      environments: new Map(sets.map(([name, values]) => [name, new Map([...values, ...(given.dotenv ?? [])])])),
      environmentName: (file && this.files.selectedIn(file)) ?? (this.options.environment || sharedEnvironment),
      ...(isCached && { cacheFile: join(teapieFolder, 'cache', 'variables', 'variables.json') }),
    };
  }

  private homeOf(folder: string, root: Root): Home {
    const teapieFolder = this.teapieFolderOf(folder);
    const [environmentFile, initScript] = [this.environmentPart, this.initPart].map(
      (part) =>
        (teapieFolder && this.folders.find(teapieFolder, part.names)) ?? this.above(part, folder, root, teapieFolder),
    );
    // As in TeaPie, the first in the searched tree will do, unless it is that of a neighbouring collection.
    const beside = (part: Part, other: string | undefined): string | undefined => {
      const reach = other === undefined || dirname(other) === teapieFolder ? root.folder : dirname(other);
      return this.inRoot(part, root).find(
        (path) => isInside(path, reach) && this.teapieFolderOf(dirname(path)) === teapieFolder,
      );
    };
    return {
      teapieFolder,
      environmentFile: this.files.given.environments
        ? undefined
        : (environmentFile ?? beside(this.environmentPart, initScript)),
      initScript: this.options.initScript ?? initScript ?? beside(this.initPart, environmentFile),
    };
  }

  /** The outermost on the way up to the searched folder, else the nearest above that. */
  private above(part: Part, start: string, root: Root, teapieFolder: string | undefined): string | undefined {
    const top = teapieFolder && dirname(teapieFolder);
    let found: string | undefined;
    for (let folder: string | undefined = start; folder !== undefined; folder = this.folders.parentOf(folder)) {
      if (found !== undefined && !isInside(folder, root.folder)) break;
      found = this.inFolder(part, folder) ?? found;
      if (folder === top) break;
    }
    return found;
  }

  private inFolder(part: Part, folder: string): string | undefined {
    return cached(this.partsInFolders, `${part.names[0]}\0${folder}`, () =>
      part.names.flatMap((name) => this.folders.find(folder, [name]) ?? []).find(part.isOurs),
    );
  }

  private inRoot(part: Part, root: Root): string[] {
    return cached(this.partsInRoots, `${part.names[0]}\0${root.searched[0]}`, () =>
      root.searched.flatMap((folder) => this.inFolder(part, folder) ?? []),
    );
  }

  private teapieFolderOf(folder: string): string | undefined {
    return this.folders.nearest(folder, ['.teapie'], 'folder');
  }
}
