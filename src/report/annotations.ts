import path, { type PlatformPath } from 'node:path';
import { isWebAddress } from '../files/relative-path.js';
import type { Failure, RunResult, TestResult } from '../model/result.js';
import type { Span } from '../model/span.js';
import { counted } from '../text/counted.js';
import { outcomeOf, titleOf, warningsOf } from './outcome.js';
import { errorBodyLines, exchangeLine } from './parts/exchange-text.js';
import { adviceLines, diffLines, type FailureLook, messageLines, plainLook, valueLines } from './parts/failure-text.js';
import { isPlaced } from './parts/places.js';
import { oneLine, printable, shortened } from './parts/printable.js';

/** Paths in results are relative to `root`; GitHub wants them relative to `workspace`. */
export interface Place {
  root: string;
  workspace: string;
  /** The rules for paths, where they are not this system's. */
  paths?: PlatformPath;
}

export interface Annotation {
  level: 'error' | 'warning';
  /** Absent when it belongs to no file of the repository. */
  span: Span | undefined;
  title: string;
  message: string;
}

/** A step keeps ten of each level. One warning is left for trouble with GitHub itself. */
const kept = { error: 10, warning: 9 };
const longestMessage = 4000;
const longestTitle = 200;
const look: FailureLook = { ...plainLook, room: { characters: 700, lines: 15 } };

/** Breaks up both spellings of a workflow command. The runner trims a line before it looks, so indenting would not do. */
export function neutralise(text: string): string {
  return text.replace(/^((?:[^\S\r\n\u2028\u2029]|\u0085)*):(?=:)/gm, '$1: ').replaceAll('##[', '## [');
}

export function annotationCommands(result: RunResult, place: Place): string[] {
  return commandsFor(annotationsOf(result, place));
}

/** Undefined for a file outside the workspace, and for a document that was fetched. */
export function workspacePath(file: string, { root, workspace, paths = path }: Place): string | undefined {
  if (isWebAddress(file)) return undefined;
  const relative = paths.relative(workspace, paths.resolve(root, file)).replaceAll(paths.sep, '/');
  return file === '' || /^\.\.(\/|$)/.test(relative) || paths.isAbsolute(relative) ? undefined : relative;
}

/** One for each line that has anything to say, errors first. */
export function annotationsOf(result: RunResult, place: Place): Annotation[] {
  const lines = new Map<string | number, Annotation & { others: number }>();
  const add = (level: Annotation['level'], spans: Span[], title: string, message: () => string): void => {
    const span = firstInWorkspace(spans, place);
    const key = span ? `${span.line}:${span.file}` : lines.size;
    const earlier = lines.get(key);
    if (!earlier) {
      const [own] = spans;
      const where = !span && own && isPlaced(own) ? `\nat ${oneLine(own.file)}:${own.line}` : '';
      lines.set(key, { level, span, title, message: message() + where, others: 0 });
      return;
    }
    if (earlier.level === level) earlier.others++;
    if (earlier.message.length < longestMessage) earlier.message += `\n\n${title}\n${message()}`;
  };

  for (const test of outcomeOf(result).broken) {
    for (const failure of test.failures) {
      const title = oneLine(titleOf(test), longestTitle);
      add('error', [failure.span, ...(failure.callers ?? [])], title, () => failureMessage(failure, test));
    }
  }
  for (const { span, message, hint } of warningsOf(result)) {
    add('warning', [span], 'Warning', () => printable(hint ? `${message}\n${hint}` : message));
  }
  return [...lines.values()].map(({ level, span, title, message, others }) => ({
    level,
    span,
    title: others > 0 ? `${title} (and ${others} more)` : title,
    message: shortened(message, longestMessage),
  }));
}

function firstInWorkspace(spans: Span[], place: Place): Span | undefined {
  for (const span of spans) {
    const file = workspacePath(span.file, place);
    if (file) return { ...span, file };
  }
  return undefined;
}

/** GitHub folds all but the first lines, so the values lead. */
function failureMessage(failure: Failure, { exchange }: TestResult): string {
  return [
    ...valueLines(failure, look),
    ...messageLines(failure, look),
    ...adviceLines(failure, look),
    ...(exchange ? [exchangeLine(exchange), ...errorBodyLines(exchange)] : []),
    ...diffLines(failure, look),
  ].join('\n');
}

/** As many as a step keeps, spread over the files, and a count of the rest. Each is a line without its line end. */
export function commandsFor(annotations: Annotation[]): string[] {
  const commands: string[] = [];
  const leftOut: string[] = [];
  for (const level of ['error', 'warning'] as const) {
    const all = annotations.filter((annotation) => annotation.level === level);
    commands.push(...spreadOverFiles(all, kept[level]).map(commandOf));
    const rest = all.length - kept[level];
    if (rest > 0) leftOut.push(counted(rest, level === 'error' ? 'more failing line' : 'more warning'));
  }
  if (leftOut.length === 0) return commands;
  const note = `Not annotated: ${leftOut.join(' and ')}. GitHub keeps ten for a step; the log and the reports have them all.`;
  return [...commands, `::notice title=tprun::${note}`];
}

/** Every file gets its first before any gets its second. */
function spreadOverFiles(annotations: Annotation[], count: number): Annotation[] {
  const seen = new Map<string | undefined, number>();
  const ranked = annotations.map((annotation, index) => {
    const rank = seen.get(annotation.span?.file) ?? 0;
    seen.set(annotation.span?.file, rank + 1);
    return { annotation, index, rank };
  });
  const chosen = ranked.sort((a, b) => a.rank - b.rank).slice(0, count);
  return chosen.sort((a, b) => a.index - b.index).map(({ annotation }) => annotation);
}

export function lastColumnOf(span: Span): number {
  return span.column + Math.max(span.length - 1, 0);
}

function commandOf({ level, span, title, message }: Annotation): string {
  const place = span && { file: span.file, line: span.line, col: span.column, endColumn: lastColumnOf(span) };
  const properties = Object.entries({ ...place, title }).map(
    ([key, value]) => `${key}=${escaped(String(value), /[%\r\n:,]/g)}`,
  );
  return `::${level} ${properties.join(',')}::${escaped(message.replaceAll('##[', '## ['), /[%\r\n]/g)}`;
}

function escaped(text: string, special: RegExp): string {
  return text.replace(special, encodeURIComponent);
}
