import { dirname } from 'node:path';
import { dialects } from '../../model/dialect.js';
import { cached } from '../../model/maps.js';
import type { Options } from '../../model/options.js';
import type { Suite } from '../../model/suite.js';
import type { Folders } from '../discovery/folders.js';
import { hitspecConfigNames } from '../discovery/well-known-files.js';
import type { Config } from './hitspec-config.js';

/** The config files of a run, and the user's options laid over each. */
export class Configs {
  private readonly loaded = new Map<string, Promise<Config & { options: Options }>>();

  constructor(
    private readonly options: Options,
    private readonly folders: Folders,
  ) {}

  /** The one that was named, else the nearest to the folder, else the nearest to the working directory. */
  at(folder: string): Promise<Config & { options: Options }> | undefined {
    const { folders, options } = this;
    const path =
      options.config ??
      folders.nearest(folder, hitspecConfigNames) ??
      folders.nearest(options.workingDirectory, hitspecConfigNames);
    return path === undefined ? undefined : cached(this.loaded, path, () => this.load(path));
  }

  /** Unless it was named, hitspec's file does not change how another tool's tests are sent. */
  async optionsFor(suite: Suite): Promise<Options> {
    const applies = dialects[suite.dialect].findsConfig || this.options.config !== undefined;
    return (applies ? await this.at(dirname(suite.file)) : undefined)?.options ?? this.options;
  }

  async optionsForRun(suites: readonly Suite[]): Promise<Options> {
    const options = await this.settingsForRun(suites);
    const { profile, stress, workingDirectory } = options;
    if (profile === undefined || !stress) return options;
    const config = await (this.at(workingDirectory) ?? (suites[0] && this.at(dirname(suites[0].file))));
    return (await import('./load-profile.js')).withProfile(options, profile, config);
  }

  private async settingsForRun(suites: readonly Suite[]): Promise<Options> {
    const ofHitspec = suites.find((suite) => dialects[suite.dialect].findsConfig);
    if (!ofHitspec && this.options.config === undefined) return this.options;
    const config = this.at(this.options.workingDirectory) ?? (ofHitspec && this.at(dirname(ofHitspec.file)));
    return (await config)?.options ?? this.options;
  }

  private async load(path: string): Promise<Config & { options: Options }> {
    const config = (await import('./hitspec-config.js')).readConfig(path);
    const said = Object.entries(this.options).filter(([, value]) => value !== undefined);
    const options = { ...this.options, ...config.settings, ...Object.fromEntries(said) };
    // The first header of a name wins.
    if (this.options.headers && config.settings.headers)
      options.headers = [...this.options.headers, ...config.settings.headers];
    return { ...config, options: Object.keys(config.settings).length > 0 ? options : this.options };
  }
}
