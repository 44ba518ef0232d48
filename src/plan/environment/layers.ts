// Which environment files a test file sees, and in what order.
import { dirname } from 'node:path';
import { stemOf } from '../../formats/file-names.js';
import { childrenOf, isJsonObject, memberOf } from '../../json/values.js';
import { type DialectName, dialects } from '../../model/dialect.js';
import { cached } from '../../model/maps.js';
import { SelectedValues } from '../../model/selected-values.js';
import type { Suite } from '../../model/suite.js';
import { ExactNumber, type Json } from '../../model/value.js';
import type { Configs } from '../config/configs.js';
import type { Folders } from '../discovery/folders.js';
import { hitspecEnvironmentNames, privateEnvironmentNames } from '../discovery/well-known-files.js';
import type { EnvironmentFiles } from './files.js';
import { type EnvironmentFile, restClientSetting, type Values } from './parse.js';

interface Layer {
  /** The dialects of the tools that read such a file. */
  dialects: readonly DialectName[];
  file: EnvironmentFile;
  fallback?: string | undefined;
  isPrivate?: boolean;
}

const ofEditors: DialectName[] = ['plain', 'httprunner', 'httpyac'];
const httptestSuffix = 'httptest.env.json';

function laidOver(under: Json | undefined, over: Json): Json {
  if (!isJsonObject(under) || !isJsonObject(over)) return over;
  const members = Object.entries(over).map(([name, value]) => [name, laidOver(memberOf(under, name), value)]);
  return { ...under, ...Object.fromEntries(members) };
}

export class Environments {
  readonly secrets = new Set<string>();
  private readonly byPlace = new Map<string, Promise<Values>>();
  private readonly byFiles = new Map<string, Values>();

  constructor(
    private readonly folders: Folders,
    private readonly files: EnvironmentFiles,
    private readonly configs: Configs,
  ) {}

  valuesFor(suite: Suite): Promise<Values> {
    const place = suite.dialect === 'httptest' ? suite.file : dirname(suite.file);
    return cached(this.byPlace, `${suite.dialect} ${suite.environmentWins} ${place}`, async () => {
      const layers = await this.layersFor(suite);
      return cached(this.byFiles, layers.map(({ file }) => file.path).join('\0'), () => this.merge(layers));
    });
  }

  /** Weakest first: other tools' files, the tool's own, `--env-file`, and last those that their tool puts above it. */
  private async layersFor(suite: Suite): Promise<Layer[]> {
    const folder = dirname(suite.file);
    const { given } = this.files;
    const isOwn = (layer: Layer): boolean => layer.dialects.includes(suite.dialect);
    const config = (await this.configs.at(folder))?.environments;
    const usual = given.environments ? [] : this.usualLayers(suite, config?.fallback);
    const besideGiven =
      given.environments && this.folders.find(dirname(given.environments.path), privateEnvironmentNames);
    const privatePath = besideGiven ?? this.folders.nearest(folder, privateEnvironmentNames);
    const overriding = this.layerAt(privatePath, { dialects: ofEditors, isPrivate: true });
    if (config) overriding.push({ dialects: ['hitspec'], file: config });
    // Where the environment beats the file's own values, another tool's environment must not.
    const foreign = suite.environmentWins ? [] : [...usual, ...overriding].filter((layer) => !isOwn(layer));
    return [...foreign, ...usual.filter(isOwn), ...this.givenLayers(), ...overriding.filter(isOwn)];
  }

  /** Each tool's file under its usual name. */
  private usualLayers({ file, dialect }: Suite, hitspecFallback: string | undefined): Layer[] {
    const folder = dirname(file);
    // TeaPie's files get their own `env.json` through their collection.
    const ofTeaPie = dialects[dialect].formsCollections ? undefined : this.within(folder, '.teapie', 'env.json');
    const ofHitspec = this.folders.nearest(folder, hitspecEnvironmentNames);
    const ofHttptest = dialect === 'httptest' ? this.httptestFile(file) : undefined;
    return [
      ...this.layerAt(ofTeaPie, { dialects: [] }),
      ...this.layerAt(this.restClientSettings(folder), { dialects: ['plain'] }),
      ...this.layerAt(this.folders.nearest(folder, ['http-client.env.json']), { dialects: ofEditors }),
      ...this.layerAt(ofHitspec, { dialects: ['hitspec'], fallback: hitspecFallback }),
      ...this.layerAt(ofHttptest, { dialects: ['httptest'] }),
    ];
  }

  /** None without a path. */
  private layerAt(path: string | undefined, layer: Omit<Layer, 'file'>): Layer[] {
    return path === undefined ? [] : [{ ...layer, file: this.files.read(path) }];
  }

  private givenLayers(): Layer[] {
    const { environments, dotenv } = this.files.given;
    if (dotenv) return [{ dialects: [], file: { path: '--env-file', shared: dotenv, named: new Map() } }];
    return environments
      ? [{ dialects: [], file: environments, isPrivate: /\bprivate\b[^/\\]*$|\.user$/i.test(environments.path) }]
      : [];
  }

  private merge(layers: readonly Layer[]): Values {
    const merged = new SelectedValues();
    for (const { file, fallback, isPrivate } of layers) {
      for (const [name, value] of this.files.valuesOf(file, fallback)) {
        // JetBrains splits its OAuth2 settings between the public and the private file.
        merged.set(name, name === 'Security' ? laidOver(merged.get(name), value) : value);
        if (isPrivate) this.addSecrets(value);
      }
      for (const [environment, values] of file.named) {
        for (const name of values.keys()) cached(merged.elsewhere, name, () => []).push(environment);
      }
    }
    return merged;
  }

  private addSecrets(value: Json): void {
    if (typeof value === 'string' || typeof value === 'number') this.secrets.add(String(value));
    else if (value instanceof ExactNumber) this.secrets.add(value.text);
    else for (const child of childrenOf(value)) this.addSecrets(child);
  }

  /** A file in the nearest folder of this name. */
  private within(start: string, folderName: string, fileName: string): string | undefined {
    const folder = this.folders.nearest(start, [folderName], 'folder');
    return folder && this.folders.find(folder, [fileName]);
  }

  private restClientSettings(folder: string): string | undefined {
    const path = this.within(folder, '.vscode', 'settings.json');
    return path && this.folders.matches(path, new RegExp(`^[^/\\n]*"${restClientSetting}"`, 'm')) ? path : undefined;
  }

  /** The collection's namesake, else the nearest such file that is no other collection's namesake. */
  private httptestFile(file: string): string | undefined {
    const { folders } = this;
    const namesake = folders.nearest(dirname(file), [`${stemOf(file)}.${httptestSuffix}`]);
    if (namesake) return namesake;
    for (let folder: string | undefined = dirname(file); folder !== undefined; folder = folders.parentOf(folder)) {
      const { byName } = folders.list(folder);
      const [only, another] = [...byName.keys()].filter(
        (name) => name.endsWith(httptestSuffix) && !byName.has(name.replace(/env\.json$/, 'json')),
      );
      if (only !== undefined) return another === undefined ? folders.find(folder, [only]) : undefined;
    }
    return undefined;
  }
}
