// The settings of REST Client, in `.vscode/settings.json`, that bear on what is sent.
import { dirname } from 'node:path';
import { readText } from '../../files/read-text.js';
import { membersOf, parseJsonTree } from '../../json/jsonc.js';
import type { Dialect } from '../../model/dialect.js';
import type { Header } from '../../model/exchange.js';
import { Fault } from '../../model/fault.js';
import { cached } from '../../model/maps.js';
import type { Options } from '../../model/options.js';
import type { SettledSuite } from '../../model/plan.js';
import { spanAt, wholeFile } from '../../model/span.js';
import type { Folders } from '../discovery/folders.js';

interface Settings {
  headers: Header[];
  habits: Partial<Dialect>;
  /** So that the files that share their options go on sharing them. */
  options: Map<Options, Options>;
}

const namesSetting =
  /^[^/\n]*"rest-client\.(?:defaultHeaders|formParamEncodingStrategy|followredirect|rememberCookiesForSubsequentRequests)"/m;

const formHabits = new Map<unknown, Partial<Dialect>>([
  ['automatic', {}],
  ['never', { formEncoding: 'nothing', trimsFormFields: false }],
  ['always', { formEncoding: 'everything', trimsFormFields: false }],
]);

export class EditorSettings {
  private readonly loaded = new Map<string, Promise<Settings>>();

  constructor(private readonly folders: Folders) {}

  /** They hold for a file that is REST Client's, or may be. Flags and config files beat them. */
  async applyTo(planned: SettledSuite): Promise<void> {
    const { suite, options } = planned;
    if (suite.dialect !== 'plain' && suite.guess?.rival !== 'plain') return;
    const { folders } = this;
    const folder = folders.nearest(dirname(suite.file), ['.vscode'], 'folder');
    planned.workspace = folder ? dirname(folder) : options.workingDirectory;
    const path = folder && folders.find(folder, ['settings.json']);
    if (!path || !folders.matches(path, namesSetting)) return;
    const settings = await cached(this.loaded, path, () => readSettings(path));
    suite.habits = { ...suite.habits, ...settings.habits };
    if (settings.headers.length === 0) return;
    const headers = [...(options.headers ?? []), ...settings.headers];
    planned.options = cached(settings.options, options, () => ({ ...options, headers }));
  }
}

async function readSettings(path: string): Promise<Settings> {
  const source = wholeFile(path, readText(path));
  const settings: Settings = { headers: [], habits: {}, options: new Map() };
  for (const { name, value } of membersOf(parseJsonTree(source))) {
    const refuse = (wanted: string): never => {
      throw new Fault('usage', `'${name}' must be ${wanted}.`, { span: spanAt(source, value.offset, value.length) });
    };
    const flag = (): boolean => (value.type === 'boolean' ? value.value : refuse('true or false'));
    switch (name) {
      case 'rest-client.defaultHeaders':
        if (value.type !== 'object') refuse('an object of header names and values');
        settings.headers = membersOf(value).flatMap(({ name: header, value: text }): Header[] =>
          (text.value ?? undefined) === undefined ? [] : [[header, String(text.value)]],
        );
        break;
      case 'rest-client.formParamEncodingStrategy':
        Object.assign(settings.habits, formHabits.get(value.value) ?? refuse("'automatic', 'never' or 'always'"));
        break;
      // Both are on unless they are switched off, so only that says anything.
      case 'rest-client.followredirect':
        if (!flag()) settings.habits.followsRedirects = false;
        break;
      case 'rest-client.rememberCookiesForSubsequentRequests':
        if (!flag()) settings.habits.keepsCookies = false;
    }
  }
  return settings;
}
