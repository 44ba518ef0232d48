// Walks a collection's folders, and lays its requests out in files that run in the collection's order.
import { Servers } from '../base-url.js';
import { Credentials, withoutUserInfo } from '../credentials.js';
import type { ImportedFile, ImportedRequest } from '../model.js';
import type { Variables } from '../variables.js';
import type { Exported } from './exported.js';
import { Reading } from './reading.js';
import { type Inherited, sentBy } from './request.js';
import type { Scope } from './scope.js';
import { applyScripts, type Script, scriptsOf } from './scripts.js';

export interface Level extends Inherited {
  scope: Scope;
  scripts: Script[];
  /** The names of the folders down to it. */
  folders: string[];
  isDisabled: boolean;
}

export interface Circumstances {
  /** Where the collection's file is. */
  folder: string;
  baseUrl: string | undefined;
  /** Whether requests in these folders are wanted. */
  selects(folders: string[]): boolean;
}

/** Deeper folders share a directory, since Windows limits the length of a path. */
const deepestPath = 4;
const mostDescriptionLines = 40;

const isFolder = (item: Exported): boolean => item.at('item').isSet;

export class CollectionReader {
  readonly credentials: Credentials;
  readonly folderNames = new Set<string>();
  savedResponses = 0;
  private readonly servers: Servers;

  constructor(
    variables: Variables,
    private readonly given: Circumstances,
  ) {
    this.credentials = new Credentials(variables);
    this.servers = new Servers(variables, given.baseUrl);
  }

  filesOf(collection: Exported, scope: Scope): ImportedFile[] {
    const outside: Level = { scope, scripts: [], folders: [], isDisabled: false, auth: undefined, settings: new Map() };
    const info = collection.at('info');
    const level = inheriting(outside, collection, collection.at('auth'), 'the collection');
    return this.filesIn(collection, level, info.at('name').text, descriptionOf(info));
  }

  /** Each run of requests between two folders is a file. */
  private filesIn(folder: Exported, level: Level, name: string, notes: string[]): ImportedFile[] {
    const groups: { name: string; files: ImportedFile[] }[] = [];
    let open: { requests: ImportedRequest[]; quoted: Set<Script> } | undefined;
    for (const item of folder.at('item').items()) {
      if (isFolder(item)) {
        const own = item.at('name').text;
        this.folderNames.add(own);
        const inner = {
          ...this.below(level, item, item.at('auth'), `the folder '${own}'`),
          folders: [...level.folders, own],
        };
        const files = this.filesIn(item, inner, own, descriptionOf(item));
        if (files.length > 0) groups.push({ name: own, files });
        open = undefined;
      } else if (this.given.selects(level.folders)) {
        if (!open) {
          open = { requests: [], quoted: new Set() };
          groups.push({ name, files: [{ path: [], requests: open.requests }] });
        }
        open.requests.push(this.requestOf(item, level, open.quoted));
      }
    }
    const files = numbered(groups, level.folders.length);
    const [first] = files;
    if (first) first.notes = [...notes, ...(first.notes ?? [])];
    return files;
  }

  private below(outer: Level, item: Exported, auth: Exported | undefined, owner: string): Level {
    const scope = outer.scope.within(item.at('variable').items());
    return { ...inheriting(outer, item, auth, owner), scope };
  }

  private requestOf(item: Exported, outer: Level, quoted: Set<Script>): ImportedRequest {
    const request = item.at('request');
    if (request.type !== 'object' && request.type !== 'string')
      item.refuse("This item has neither a 'request' nor an 'item' list.");
    const details = request.type === 'object' ? request : undefined;
    const level = this.below(outer, item, details?.at('auth'), 'this request');
    const reading = new Reading(level.scope, this.given.folder);
    const sent = sentBy(request, level, reading, this.credentials);
    const judged = applyScripts(level.scripts, reading, quoted);
    this.savedResponses += item.at('response').items().length;
    const whole = withoutUserInfo({
      title: item.at('name').text || sent.method,
      tags: level.folders,
      notes: [...descriptionOf(item), ...(details ? descriptionOf(details) : []), ...reading.notes],
      todos: reading.todos,
      skip: level.isDisabled ? 'It is switched off in Postman.' : undefined,
      ...sent,
      ...judged,
    });
    return this.credentials.takenFrom({ ...whole, url: this.servers.inVariable(whole.url) });
  }
}

function inheriting(outer: Level, item: Exported, auth: Exported | undefined, owner: string): Level {
  const inherits = !auth || ['', 'inherit'].includes(auth.at('type').text);
  return {
    ...outer,
    auth: inherits ? outer.auth : auth,
    settings: new Map([...outer.settings, ...item.at('protocolProfileBehavior').members()]),
    scripts: [...outer.scripts, ...scriptsOf(item, owner)],
    isDisabled: outer.isDisabled || item.isDisabled,
  };
}

/** Files run in the order of their names. A folder with nothing but requests is one file, which its parent names. */
function numbered(groups: { name: string; files: ImportedFile[] }[], depth: number): ImportedFile[] {
  const flat =
    depth < deepestPath - 1
      ? groups
      : groups.flatMap(({ name, files }) =>
          files.map((file) => ({
            name: file.path.at(-1)?.replace(/^\d+ /, '') ?? name,
            files: [{ ...file, path: [] }],
          })),
        );
  const [only, second] = flat;
  if (only && !second && only.files.length === 1)
    return only.files.map((file) => ({ ...file, path: depth === 0 ? [only.name] : [] }));
  const width = Math.max(String(flat.length).length, 2);
  return flat.flatMap(({ name, files }, index) =>
    files.map((file) => ({ ...file, path: [`${String(index + 1).padStart(width, '0')} ${name}`, ...file.path] })),
  );
}

function descriptionOf(owner: Exported): string[] {
  const description = owner.at('description');
  const lines = (description.type === 'object' ? description.at('content') : description).text.trim().split('\n');
  return [[...lines.slice(0, mostDescriptionLines), ...(lines.length > mostDescriptionLines ? ['…'] : [])].join('\n')];
}
