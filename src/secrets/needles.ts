export type OnFound = (start: number, end: number) => void;

const prefixLength = 4;
/** Up to here `indexOf` for each needle beats one pass in JavaScript. */
const fewNeedles = 8;

/** Strings to look for. Adding one takes constant time, and a search does not slow down with their number. */
export class Needles {
  private readonly all = new Set<string>();
  private readonly searchedOneByOne: string[] = [];
  private readonly lengthsByPrefix = new Map<number, number[]>();

  has(needle: string): boolean {
    return this.all.has(needle);
  }

  add(needle: string): void {
    if (this.all.has(needle)) return;
    this.all.add(needle);
    if (needle.length < prefixLength || this.all.size <= fewNeedles) {
      this.searchedOneByOne.push(needle);
      return;
    }
    const prefix = prefixAt(needle, 0);
    const lengths = this.lengthsByPrefix.get(prefix);
    if (!lengths) this.lengthsByPrefix.set(prefix, [needle.length]);
    else if (!lengths.includes(needle.length)) lengths.push(needle.length);
  }

  /** Tells every occurrence, overlapping ones too, in no set order. */
  find(text: string, onFound: OnFound): void {
    for (const needle of this.searchedOneByOne) {
      for (let at = text.indexOf(needle); at !== -1; at = text.indexOf(needle, at + 1)) onFound(at, at + needle.length);
    }
    if (this.lengthsByPrefix.size === 0) return;
    for (let at = 0; at + prefixLength <= text.length; at++) {
      const lengths = this.lengthsByPrefix.get(prefixAt(text, at));
      if (!lengths) continue;
      for (const length of lengths) {
        if (at + length <= text.length && this.all.has(text.slice(at, at + length))) onFound(at, at + length);
      }
    }
  }
}

/** Stays below 2^30, which V8 keeps unboxed. */
function prefixAt(text: string, at: number): number {
  const high = (text.charCodeAt(at) << 21) ^ (text.charCodeAt(at + 1) << 14);
  return (high ^ (text.charCodeAt(at + 2) << 7) ^ text.charCodeAt(at + 3)) & 0x3fffffff;
}
