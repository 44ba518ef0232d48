import type { Span } from '../../model/span.js';

/** An error or a warning of the run itself may have no place in a file. */
export function isPlaced(span: Span): boolean {
  return span.file !== '';
}

export function placeText(span: Span): string {
  return `${span.file}:${span.line}:${span.column}`;
}
