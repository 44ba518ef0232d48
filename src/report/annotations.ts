import { type Failure, isExcused, type RunResult, type TestResult } from '../model/result.js';
import type { Span } from '../model/span.js';
import { counted } from '../text/counted.js';
import { isOld, outcomeOf, titleOf, warningsOf } from './outcome.js';
import { errorBodyLines, exchangeLine } from './parts/exchange-text.js';
import { adviceLines, diffLines, type FailureLook, messageLines, plainLook, valueLines } from './parts/failure-text.js';
import { isPlaced } from './parts/places.js';
import { oneLine, printable, shortened } from './parts/printable.js';

/** Where the files that results name are on GitHub. */
export interface FilePlaces {
  /** From the repository's root. Undefined for a file that it does not have. */
  pathOf(file: string): string | undefined;
  urlOf?(file: string): string | undefined;
}

export interface Annotation {
  /** A failure that `--fail-on new` excuses is a notice. */
  level: 'error' | 'warning' | 'notice';
  /** Absent when it belongs to no file of the repository. */
  span: Span | undefined;
  /** The span's file as the results name it. */
  file: string | undefined;
  /** It was failing in the baseline too. */
  isOld: boolean;
  title: string;
  message: string;
}

/** A step keeps ten of each level. One warning is left for trouble with GitHub, and one notice for what is left out. */
const kept = { error: 10, warning: 9, notice: 9 };
const leftOutWords = { error: 'more failing line', warning: 'more warning', notice: 'more already failing line' };
const longestMessage = 4000;
const longestTitle = 200;
const look: FailureLook = { ...plainLook, room: { characters: 700, lines: 15 } };

/** Breaks up both spellings of a workflow command. The runner trims a line before it looks, so indenting would not do. */
export function neutralise(text: string): string {
  return text.replace(/^((?:[^\S\r\n\u2028\u2029]|\u0085)*):(?=:)/gm, '$1: ').replaceAll('##[', '## [');
}

/** One for each line that has anything to say: new failures, old ones, warnings, and then excused failures. */
export function annotationsOf(result: RunResult, places: FilePlaces): Annotation[] {
  const lines = new Map<string | number, Annotation & { others: number }>();
  const add = (kind: Pick<Annotation, 'level' | 'isOld' | 'title'>, spans: Span[], message: () => string): void => {
    const { span, file } = firstInRepository(spans, places);
    const key = span ? `${span.line}:${file}` : lines.size;
    const earlier = lines.get(key);
    if (!earlier) {
      lines.set(key, { ...kind, span, file, message: message() + (span ? '' : whereText(spans, places)), others: 0 });
      return;
    }
    if (earlier.level === kind.level) earlier.others++;
    if (earlier.message.length < longestMessage) earlier.message += `\n\n${kind.title}\n${message()}`;
  };
  const addFailures = (level: Annotation['level'], test: TestResult): void => {
    const title = oneLine(`${isOld(test) ? 'Already failing: ' : ''}${titleOf(test)}`, longestTitle);
    for (const failure of test.failures) {
      const spans = [failure.span, ...(failure.callers ?? [])];
      add({ level, isOld: isOld(test), title }, spans, () => failureMessage(failure, test));
    }
  };

  const { broken } = outcomeOf(result);
  for (const test of broken) if (!isExcused(test, result)) addFailures('error', test);
  for (const { span, message, hint } of warningsOf(result)) {
    add({ level: 'warning', isOld: false, title: 'Warning' }, [span], () =>
      printable(hint ? `${message}\n${hint}` : message),
    );
  }
  for (const test of broken) if (isExcused(test, result)) addFailures('notice', test);
  return [...lines.values()].map(({ title, message, others, ...annotation }) => ({
    ...annotation,
    title: others > 0 ? `${title} (and ${others} more)` : title,
    message: shortened(message, longestMessage),
  }));
}

/** The message gives way to the note, which the runner would otherwise cut off. */
export function withNote(annotation: Annotation, before: string, after: string): Annotation {
  const room = Math.max(longestMessage - before.length - after.length, longestTitle);
  return { ...annotation, message: before + shortened(annotation.message, room) + after };
}

function firstInRepository(spans: Span[], places: FilePlaces): Pick<Annotation, 'span' | 'file'> {
  for (const span of spans) {
    const path = places.pathOf(span.file);
    if (path) return { span: { ...span, file: path }, file: span.file };
  }
  return { span: undefined, file: undefined };
}

function whereText([span]: Span[], places: FilePlaces): string {
  if (!span || !isPlaced(span)) return '';
  const url = places.urlOf?.(span.file);
  return `\nat ${oneLine(span.file)}:${span.line}${url ? `\n${url}#L${span.line}` : ''}`;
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

/**
 * As many as a step keeps, spread over the files, and a count of the rest. Each is a line without its line end.
 * `summary` is an error that comes before them all.
 */
export function commandsFor(annotations: Annotation[], summary?: Pick<Annotation, 'title' | 'message'>): string[] {
  const commands = summary ? [commandOf({ ...summary, level: 'error', span: undefined })] : [];
  const leftOut: string[] = [];
  for (const level of ['error', 'warning', 'notice'] as const) {
    const all = annotations.filter((annotation) => annotation.level === level);
    const room = kept[level] - (summary && level === 'error' ? 1 : 0);
    commands.push(...spreadOverFiles(all, room).map(commandOf));
    if (all.length > room) leftOut.push(counted(all.length - room, leftOutWords[level]));
  }
  if (leftOut.length === 0) return commands;
  const note = `Not annotated: ${leftOut.join(' and ')}. GitHub keeps ten for a step; the log and the reports have them all.`;
  return [...commands, `::notice title=tprun::${note}`];
}

/** Every new failure comes before any old one, and then every file gets its first before any gets its second. */
function spreadOverFiles(annotations: Annotation[], count: number): Annotation[] {
  const seen = new Map<string | undefined, number>();
  const ranked = annotations.map((annotation, index) => {
    const rank = seen.get(annotation.span?.file) ?? 0;
    seen.set(annotation.span?.file, rank + 1);
    return { annotation, index, rank: rank + (annotation.isOld ? annotations.length : 0) };
  });
  const chosen = ranked.sort((a, b) => a.rank - b.rank).slice(0, count);
  return chosen.sort((a, b) => a.index - b.index).map(({ annotation }) => annotation);
}

export function lastColumnOf(span: Span): number {
  return span.column + Math.max(span.length - 1, 0);
}

function commandOf({ level, span, title, message }: Omit<Annotation, 'file' | 'isOld'>): string {
  const place = span && { file: span.file, line: span.line, col: span.column, endColumn: lastColumnOf(span) };
  const properties = Object.entries({ ...place, title }).map(
    ([key, value]) => `${key}=${escaped(String(value), /[%\r\n:,]/g)}`,
  );
  return `::${level} ${properties.join(',')}::${escaped(message.replaceAll('##[', '## ['), /[%\r\n]/g)}`;
}

function escaped(text: string, special: RegExp): string {
  return text.replace(special, encodeURIComponent);
}
