import type { Snippet, Span } from './span.js';

/**
 * What a body's type says about its lines. In `text` any line may be meant as it stands, a `message` is itself an HTTP
 * request, and the parts of `multipart` may be.
 */
export type Framing = 'text' | 'message' | 'multipart' | 'other';

export const framings: readonly Framing[] = ['text', 'message', 'multipart', 'other'];

/** `type` is a Content-Type in lower case. */
export function framingOf(type: string): Framing {
  if (type.startsWith('text/')) return 'text';
  if (type.startsWith('multipart/')) return 'multipart';
  return /^(?:message|application)\/http\b/.test(type) ? 'message' : 'other';
}

/** Where a body ends had to be settled before its type was certain. The run has to confirm it. */
export interface AssumedFraming {
  /** The header lines that may give the type. */
  head: Snippet[];
  /** Those under which the text reads as it was read. */
  fits: Framing[];
  /** The first line that has two readings. */
  span: Span;
}
