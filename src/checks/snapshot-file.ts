import { existsSync } from 'node:fs';
import { dirname, parse } from 'node:path';
import { readJsonFile } from '../files/read-json.js';
import { removeAbandonedFiles } from '../files/temporary-files.js';
import { writeAtomically } from '../files/write-atomically.js';
import { sortedJsonPieces, stringifyJson } from '../json/stringify.js';
import { isContainer, isJsonObject } from '../json/values.js';
import { Fault, messageOf } from '../model/fault.js';
import { limits } from '../model/limits.js';
import type { Span } from '../model/span.js';
import type { Json, JsonObject } from '../model/value.js';

const usualIndent = 2;
const limitHint = 'Nothing was recorded. Snapshot a smaller part of the response.';

/** One `.snap.json` file, as this run will leave it. */
export class SnapshotFile {
  readonly values: Map<string, Json>;
  /** The check that first used each key in this run. Only that use may record or update it. */
  readonly owners = new Map<string, Span>();
  private readonly recorded = new Set<string>();
  /** The size that the file would have without indentation, once that has been needed. */
  private bytes: number | undefined;

  constructor(private readonly path: string) {
    this.values = readValues(path);
  }

  /** Refuses what would make a file that no later run could read. */
  record(key: string, value: Json): void {
    this.bytes ??= fileBytes([...this.values]);
    const before = this.values.get(key);
    const bytes = this.bytes + entryBytes(key, value) - (before === undefined ? 0 : entryBytes(key, before));
    checkFileSize(bytes, `The snapshot '${key}'`);
    this.bytes = bytes;
    this.values.set(key, value);
    this.recorded.add(key);
  }

  restore(key: string, value: Json | undefined): void {
    if (value === undefined) this.values.delete(key);
    else this.values.set(key, value);
    this.recorded.delete(key);
    this.bytes = undefined;
  }

  /** Only if something was recorded. `redacted` is applied to what was. */
  write(redacted: (value: Json) => Json): void {
    const { path, values, recorded } = this;
    if (recorded.size === 0) return;
    const entries = [...values].map(([key, value]) => [key, recorded.has(key) ? redacted(value) : value]);
    const content: JsonObject = Object.fromEntries(entries);
    // Only a secret that was hidden since they were recorded can have changed their size.
    if (this.bytes === undefined || [...recorded].some((key) => content[key] !== values.get(key))) {
      checkFileSize(fileBytes(Object.entries(content)), `The snapshots for '${parse(path).base}'`);
    }
    const hasRoom = fileBytes(Object.entries(content), usualIndent) <= limits.fileBytes;
    writeAtomically(path, fileText(content, hasRoom ? usualIndent : 0));
    recorded.clear();
  }
}

function* fileText(content: JsonObject, indent: number): Generator<string> {
  yield* sortedJsonPieces(content, indent);
  yield '\n';
}

function fileBytes(entries: [key: string, value: Json][], indent = 0): number {
  return entries.reduce((sum, entry) => sum + entryBytes(...entry, indent), (indent > 0 ? '{\n}' : '{}').length);
}

/** Most strings are plain ASCII, and need not be written to be measured. */
function scalarBytes(value: Json): number {
  if (typeof value === 'string' && !/[^ !#-[\]-~]/.test(value)) return value.length + '""'.length;
  return typeof value === 'string' ? Buffer.byteLength(stringifyJson(value)) : stringifyJson(value).length;
}

function checkFileSize(bytes: number, what: string): void {
  if (bytes <= limits.fileBytes) return;
  const message = `${what} would take the file over the size limit of ${limits.fileBytes / 2 ** 20} MiB.`;
  throw new Fault('limit', message, { hint: limitHint });
}

/** Of a member or an element, with its comma. It is counted, since deep indents may be too long for a string. */
function entryBytes(key: string | undefined, value: Json, indent = 0, depth = 1): number {
  // With indentation, a space follows each colon, and a line break each comma.
  const sign = indent > 0 ? 2 : 1;
  const line = indent * depth + (key === undefined ? 0 : scalarBytes(key) + sign) + sign;
  if (!isContainer(value)) return line + scalarBytes(value);
  if (depth >= limits.nesting) {
    const message = `The snapshot would take the file over the nesting limit of ${limits.nesting} levels.`;
    throw new Fault('limit', message, { hint: limitHint });
  }
  let inner = 0;
  if (Array.isArray(value)) for (const item of value) inner += entryBytes(undefined, item, indent, depth + 1);
  else for (const name of Object.keys(value)) inner += entryBytes(name, value[name] ?? null, indent, depth + 1);
  return line + '[]'.length + (inner > 0 ? inner + (indent > 0 ? indent * depth : -','.length) : 0);
}

function readValues(path: string): Map<string, Json> {
  removeAbandonedFiles(dirname(path));
  if (!existsSync(path)) return new Map();
  try {
    const content = readJsonFile(path);
    if (!isJsonObject(content)) throw new Error('It does not hold a JSON object.');
    return new Map(Object.entries(content));
  } catch (thrown) {
    throw new Fault('file', `The snapshot file '${parse(path).base}' cannot be read. ${messageOf(thrown)}`, {
      hint: 'It was left as it is. Mend it, or delete it to record its snapshots again.',
    });
  }
}
