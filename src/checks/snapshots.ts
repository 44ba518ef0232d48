import { existsSync } from 'node:fs';
import { join, parse } from 'node:path';
import { readJsonFile } from '../files/read-json.js';
import { writeAtomically } from '../files/write-atomically.js';
import { jsonText, stringifyJson } from '../json/stringify.js';
import { isJsonObject, jsonEquals, withSortedKeys } from '../json/values.js';
import { Fault, messageOf } from '../model/fault.js';
import type { Span } from '../model/span.js';
import type { Json } from '../model/value.js';
import { bufferOf, isTextBody } from '../text/body-text.js';
import type { CheckContext } from './context.js';
import type { Objection } from './operators.js';
import type { Actual } from './subjects.js';

interface SnapshotFile {
  values: Map<string, Json>;
  /** The check that owns each key in this run. */
  owners: Map<string, Span>;
  written: Set<string>;
}

/** The snapshots of a run. Those of `dir/api.http` are kept in `dir/__snapshots__/api.snap.json`. */
export class Snapshots {
  private readonly files = new Map<string, SnapshotFile>();

  constructor(private readonly options: { update: boolean; redact(text: string): string }) {}

  compare(label: string, value: Json, { bodyOf }: Actual, context: CheckContext, span: Span): true | Objection {
    const { values, owners, written } = this.fileFor(context.file);
    const key = label === '' ? context.requestName : `${context.requestName}::${label}`;
    const current =
      bodyOf && !isTextBody(bodyOf) ? `base64:${bufferOf(bodyOf.body).toString('base64')}` : this.redacted(value);
    if (!owners.has(key)) owners.set(key, span);
    const isOwner = owners.get(key) === span;
    const stored = values.get(key);
    const saved = stored === undefined ? undefined : this.redacted(stored);
    if (jsonEquals(saved, current)) return true;
    // A retry replaces what its own earlier attempt has just recorded.
    if (saved !== undefined && !(isOwner && (this.options.update || written.has(key)))) {
      const hint = isOwner
        ? 'If the change is intended, run with --update-snapshots.'
        : `The check on line ${owners.get(key)?.line} uses the same snapshot; give each a name of its own.`;
      return { versus: [saved, current], hint };
    }
    if (saved === undefined && process.env.CI && !this.options.update) {
      const message = `The snapshot '${key}' did not exist, so it was written and nothing was compared.`;
      context.warn({
        severity: 'warning',
        message,
        span,
        hint: 'Run the test locally and commit its __snapshots__ folder.',
      });
    }
    values.set(key, current);
    written.add(key);
    return true;
  }

  /** Writes every file that changed, even if one of them cannot be written. */
  flush(): void {
    let failure: unknown;
    for (const [path, { values, written }] of this.files) {
      if (written.size === 0) continue;
      // A value may have turned out to be a secret since it was recorded.
      const entries = [...values].map(([key, value]) => [key, written.has(key) ? this.redacted(value) : value]);
      try {
        writeAtomically(path, `${stringifyJson(withSortedKeys(Object.fromEntries(entries)), 2)}\n`);
        written.clear();
      } catch (thrown) {
        failure ??= thrown;
      }
    }
    if (failure) throw failure;
  }

  private fileFor(testFile: string): SnapshotFile {
    const { dir, name } = parse(testFile);
    const path = join(dir, '__snapshots__', `${name}.snap.json`);
    const file = this.files.get(path) ?? { values: readValues(path), owners: new Map(), written: new Set() };
    this.files.set(path, file);
    return file;
  }

  private redacted(value: Json): Json {
    if (Array.isArray(value)) return value.map((item) => this.redacted(item));
    if (isJsonObject(value)) {
      const members = Object.entries(value);
      return Object.fromEntries(members.map(([key, member]) => [this.options.redact(key), this.redacted(member)]));
    }
    const text = jsonText(value);
    const safe = this.options.redact(text);
    return safe === text ? value : safe;
  }
}

function readValues(path: string): Map<string, Json> {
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
