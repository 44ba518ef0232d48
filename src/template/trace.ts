/** Where the outermost text goes. */
export type Target = 'url' | 'header' | 'body' | 'other';

/** A value that is kept for its next use. */
export interface Remembered {
  text: string;
  isForeign: boolean;
  /** Set when the value would be another elsewhere. */
  onlyFor: Target | undefined;
}

/** What went into the values of one request. It counts, so that a caller can compare before and after a step. */
export class Trace {
  target: Target = 'other';
  /** Reads of what is not in the user's own files and flags. */
  foreignReads = 0;
  private targetReads = 0;

  /** For a value that depends on where it goes. */
  readTarget(): Target {
    this.targetReads++;
    return this.target;
  }

  /** Works a value out, unless it is remembered for this target. */
  recall<Key>(memory: Map<Key, Remembered>, key: Key, work: () => string): string {
    const kept = memory.get(key);
    if (kept && (kept.onlyFor ?? this.target) === this.target) {
      if (kept.isForeign) this.foreignReads++;
      if (kept.onlyFor) this.targetReads++;
      return kept.text;
    }
    const { foreignReads, targetReads } = this;
    const text = work();
    const onlyFor = this.targetReads > targetReads ? this.target : undefined;
    memory.set(key, { text, isForeign: this.foreignReads > foreignReads, onlyFor });
    return text;
  }
}
