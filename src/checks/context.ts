import type { Problem } from '../model/fault.js';
import type { Snippet } from '../model/span.js';
import type { Snapshots } from './snapshots.js';

/** What a check needs from the run. */
export interface CheckContext {
  /** `encode` gets each inserted value and the offset of its `{{` in `source.text`. */
  expand(source: Snippet, encode?: (value: string, offset: number) => string): string;
  /** The test file, which schemas and snapshots are relative to. */
  file: string;
  requestName: string;
  snapshots: Snapshots;
  warn(problem: Problem): void;
}
