import type { Status } from '../../model/result.js';
import type { Paint } from '../parts/paint.js';
import { escapeMarkup, oneLine } from '../parts/printable.js';

/** Users' text, safe in an element or a quoted attribute. */
export const text = (value: string): string => escapeMarkup(oneLine(value));

export const htmlPaint: Paint = (tone, piece) =>
  tone === 'plain' || piece === '' ? escapeMarkup(piece) : `<span class="${tone}">${escapeMarkup(piece)}</span>`;

const marks = { passed: '✓', failed: '✕', errored: '!', skipped: '–' };

export const statusMark = (status: Status): string =>
  `<i class="mark" role="img" aria-label="${status}">${marks[status]}</i>`;

export const suiteId = (suite: number): string => `f${suite}`;
export const testId = (suite: number, test: number): string => `f${suite}-${test}`;
