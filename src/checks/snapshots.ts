import { join, parse } from 'node:path';
import { firstGap, ignoredSteps, withMarks } from '../json/path/ignored-paths.js';
import type { DeadEnd } from '../json/path/result.js';
import { jsonText } from '../json/stringify.js';
import { isContainer, jsonEquals, withChildren } from '../json/values.js';
import { bufferOf, isTextBody } from '../message/body-text.js';
import type { Problem } from '../model/fault.js';
import { cached } from '../model/maps.js';
import type { Span } from '../model/span.js';
import type { Json } from '../model/value.js';
import { nearestName } from '../text/nearest.js';
import { describeDeadEnd } from './dead-end.js';
import { stepTo } from './doubts/nearby.js';
import { SnapshotFile } from './snapshot-file.js';
import type { Actual } from './subjects.js';
import type { Objection } from './test.js';

/** The request that a snapshot belongs to. */
export interface SnapshotOwner {
  /** The test file, which schemas and snapshots are relative to. */
  file: string;
  requestName: string;
  warn(problem: Problem): void;
}

/** The first use of a snapshot in a run. */
export interface SnapshotUse {
  key: string;
  /** Without secrets. */
  value: Json;
  /** The value was recorded or updated, and so compared with nothing. */
  isRecorded: boolean;
  /** Set where the value is an empty list only because no element has a member. */
  deadEnd: DeadEnd | undefined;
  /** Leaves the snapshot as if it had not been used. */
  undo(): void;
}

/** The objects of a list repeat their keys, which need not be searched for secrets each time. */
const mostKeysRemembered = 1000;

/** The snapshots of a run. Those of `dir/api.http` are kept in `dir/__snapshots__/api.snap.json`. */
export class Snapshots {
  private readonly files = new Map<string, SnapshotFile>();
  private readonly uses = new Map<Span, SnapshotUse[]>();

  constructor(private readonly options: { update: boolean; redact(text: string): string }) {}

  compare(
    wanted: { text: string; ignoring?: string[] },
    whole: Json,
    { bodyOf, found }: Actual,
    context: SnapshotOwner,
    span: Span,
  ): true | Objection {
    const { text: label, ignoring = [] } = wanted;
    const objection = missingPath(whole, ignoring);
    if (objection) return objection;
    const ignored = ignoring.map(ignoredSteps);
    const value = ignored.reduce(withMarks, whole);
    const file = this.fileFor(context.file);
    const key = label === '' ? context.requestName : `${context.requestName}::${label}`;
    const current =
      bodyOf && !isTextBody(bodyOf) ? `base64:${bufferOf(bodyOf.body).toString('base64')}` : this.redacted(value);
    const owner = file.owners.get(key);
    const stored = file.values.get(key);
    const marked = stored === undefined ? undefined : ignored.reduce(withMarks, stored);
    const saved = marked === undefined ? undefined : jsonEquals(marked, current) ? current : this.redacted(marked);
    const isEqual = jsonEquals(saved, current);
    const isRecorded = !isEqual && (saved === undefined || (this.options.update && !owner));
    if (isRecorded) file.record(key, current);
    if (!owner) {
      file.owners.set(key, span);
      const undo = (): void => {
        file.owners.delete(key);
        if (isRecorded) file.restore(key, stored);
      };
      cached(this.uses, span, () => []).push({ key, value: current, isRecorded, deadEnd: found?.deadEnd, undo });
    }
    if (saved === undefined && isCi() && !this.options.update) {
      const message = `The snapshot '${key}' did not exist, so nothing was compared.`;
      const unused = [...file.values.keys()].filter((each) => !file.owners.has(each));
      const former = unused.find((each) => jsonEquals(file.values.get(each), current)) ?? nearestName(key, unused);
      const question = former === undefined ? '' : `Was it renamed from '${former}'? `;
      const hint = `${question}Run the test locally and commit its __snapshots__ folder.`;
      context.warn({ severity: 'warning', message, span, hint });
    }
    if (isEqual || isRecorded) return true;
    const quotes = / ignoring /i.test(label) ? "Before 'ignoring', the snapshot's name must stand in quotes. " : '';
    return { versus: [saved ?? null, current], showsDiff: true, hint: quotes + adviceOnMismatch(owner, span) };
  }

  /** What the check at `span` has used since this was last asked. */
  takeUses(span: Span): SnapshotUse[] {
    const uses = this.uses.get(span) ?? [];
    this.uses.delete(span);
    return uses;
  }

  /** Writes every file that changed, even if one of them cannot be written. */
  flush(): void {
    let failure: unknown;
    for (const file of this.files.values()) {
      try {
        // A value may have turned out to be a secret since it was recorded.
        file.write((value) => this.redacted(value));
      } catch (thrown) {
        failure ??= thrown;
      }
    }
    if (failure) throw failure;
  }

  private fileFor(testFile: string): SnapshotFile {
    const { dir, name } = parse(testFile);
    const path = join(dir, '__snapshots__', `${name}.snap.json`);
    return cached(this.files, path, () => new SnapshotFile(path));
  }

  /** What holds no secret is shared with `whole`, and not copied. */
  private redacted(whole: Json): Json {
    const { redact } = this.options;
    const safeKeys = new Set<string>();
    const isSafe = (key: string): boolean => {
      if (safeKeys.has(key)) return true;
      if (redact(key) !== key) return false;
      if (safeKeys.size < mostKeysRemembered) safeKeys.add(key);
      return true;
    };
    const hide = (value: Json): Json => {
      if (!isContainer(value)) {
        const text = jsonText(value);
        const safe = redact(text);
        return safe === text ? value : safe;
      }
      const hidden = withChildren(value, hide);
      if (Array.isArray(hidden) || Object.keys(hidden).every(isSafe)) return hidden;
      return Object.fromEntries(Object.entries(hidden).map(([key, member]) => [redact(key), member]));
    };
    return hide(whole);
  }
}

function missingPath(value: Json, ignoring: string[]): Objection | undefined {
  for (const path of ignoring) {
    const gap = firstGap(value, ignoredSteps(path));
    if (!gap) continue;
    const way = gap.way.map((step) => (typeof step === 'number' ? `[${step}]` : stepTo(step))).join('');
    const about = (label: string): string => `The ignored path '${path}' must exist, but ends at ${label}${way}.`;
    const isList = Array.isArray(gap.end.parent) && !/^-?\d+$/.test(String(gap.end.key));
    return { about, hint: isList ? 'Write [*] for every element of an array.' : describeDeadEnd(gap.end) };
  }
  return undefined;
}

function isCi(): boolean {
  return !/^(|0|false)$/i.test(process.env.CI ?? '');
}

function adviceOnMismatch(owner: Span | undefined, span: Span): string {
  if (!owner) return 'If the change is intended, run with --update-snapshots.';
  if (owner === span) return 'This check has already used the snapshot for another value; each value needs its own.';
  return `The check on line ${owner.line} uses the same snapshot; give each a name of its own.`;
}
