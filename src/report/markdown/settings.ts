import type { RunResult } from '../../model/result.js';
import type { Span } from '../../model/span.js';
import { inline, link } from '../parts/markdown-text.js';
import { isPlaced } from '../parts/places.js';
import type { RerunOf } from '../parts/reruns.js';

export interface MarkdownSettings {
  title: string;
  /** In UTF-8. What does not fit is counted. */
  maxBytes: number;
  /** How many failures are shown whole; the others get a line each. */
  detailed: number;
  /** The address of a file, where it has one. */
  urlOf(file: string): string | undefined;
  links: [label: string, url: string][];
}

/** What every section is written from. */
export interface Summary extends MarkdownSettings {
  result: RunResult;
  rerunOf: RerunOf;
}

export const icons = {
  excused: '🟡',
  success: '✅',
  failure: '❌',
  cancelled: '⏹️',
  passed: '✅',
  failed: '❌',
  errored: '⚠️',
  skipped: '⏭️',
};

/** A longer list starts folded. */
export const openRows = 15;

export function placeLink(span: Span, settings: MarkdownSettings): string {
  if (!isPlaced(span)) return '';
  const url = settings.urlOf(span.file);
  return link(`${inline(span.file)}:${span.line}`, url && `${url}#L${span.line}`);
}

export function findingText(text: string, documented: Span, settings: MarkdownSettings): string {
  return `${inline(text, 600)} See ${placeLink(documented, settings)}.`;
}
