import { CsObject, type Value } from '../../../runtime/declarations.js';

/** JSON as .NET sees it: members keep their order and their duplicates, and numbers their spelling. */
export type Tree = Scalar | ArrayTree | ObjectTree;

interface Parsed {
  /** The text that it was read from. */
  readonly raw?: string;
  /** Where that text starts in the whole. */
  readonly start?: number;
}

export interface Scalar extends Parsed {
  kind: 'null' | 'boolean' | 'number' | 'string';
  /** A string's content, or the literal itself. */
  text: string;
  /** The .NET value that it was made from. */
  value?: Value;
  /** A date or Base64, which no encoder escapes. */
  verbatim?: boolean;
}

export interface ArrayTree extends Parsed {
  kind: 'array';
  items: Tree[];
}

export interface ObjectTree extends Parsed {
  kind: 'object';
  members: [name: string, value: Tree][];
}

/** A .NET object that is itself a piece of JSON. */
export abstract class JsonHolder extends CsObject {
  abstract toTree(): Tree;
}

export const nullTree: Scalar = { kind: 'null', text: 'null' };

export function isScalar(tree: Tree): tree is Scalar {
  return tree.kind !== 'array' && tree.kind !== 'object';
}

/** Among duplicates, the last one counts. */
export function memberNamed(tree: ObjectTree, name: string): Tree | undefined {
  return tree.members.findLast(([key]) => key === name)?.[1];
}

/** One step of a path such as `$.items[0]['unit price']`. */
export function pathStep(key: string | number): string {
  if (typeof key === 'number') return `[${key}]`;
  return /[\s.'"/[\]()\\]/.test(key) ? `['${key.replace(/['\\]/g, '\\$&')}']` : `.${key}`;
}

/** Whether it nests more arrays and objects than a `MaxDepth` allows. None, or 0, sets no bound. */
export function isDeeperThan(tree: Tree, maxDepth: number | null | undefined): boolean {
  const exceeds = (part: Tree, left: number): boolean => {
    if (isScalar(part)) return false;
    const children = part.kind === 'array' ? part.items : part.members.map(([, value]) => value);
    return left === 0 || children.some((child) => exceeds(child, left - 1));
  };
  return maxDepth ? exceeds(tree, maxDepth) : false;
}
