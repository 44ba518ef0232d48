import type { Snippet } from '../model/span.js';
import type { SnapshotOwner, Snapshots } from './snapshots.js';

/** What a check needs from the run. */
export interface CheckContext extends SnapshotOwner {
  /** `encode` gets each inserted value and the offset of its `{{` in `source.text`. */
  expand(source: Snippet, encode?: (value: string, offset: number) => string): string;
  snapshots: Snapshots;
}
