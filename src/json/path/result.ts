import type { Json } from '../../model/value.js';

export interface PathResult {
  matches: Json[];
  /** The path can match one value at most: it has no wildcard, slice, union, filter or `..`. */
  definite: boolean;
  /** Set when there is no match because a value on the way lacks a member. */
  deadEnd?: DeadEnd;
  /** Set when there is no match and the way the path is written may be why. A whole sentence. */
  doubt?: string;
  /** Set where a dotted path fans out twice, which makes each match a list: the values at the end of the path. */
  leaves?: Json[];
}

export interface DeadEnd {
  parent: Json;
  /** Absent where the path wanted all of the parent's elements. */
  key?: string | number | undefined;
  /** The path had already fanned out, and none of its branches has the member. */
  inList: boolean;
}
