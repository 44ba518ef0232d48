import type { ArrayTree, ObjectTree, Scalar, Tree } from './tree.js';

/** What becomes of JSON that a library's objects hold, and that they give back. */
export interface Retelling {
  scalar(tree: Scalar): Scalar;
  members(tree: ObjectTree): ObjectTree['members'];
}

/** The tree that such objects would give, without making them. Its containers have no `raw` text. */
export function viewOf(tree: Tree, retelling: Retelling): Tree {
  if (tree.kind === 'array') return new ArrayView(tree, retelling);
  return tree.kind === 'object' ? new ObjectView(tree, retelling) : retelling.scalar(tree);
}

class ArrayView implements ArrayTree {
  readonly kind = 'array';
  private made: Tree[] | undefined;

  constructor(
    private readonly source: ArrayTree,
    private readonly retelling: Retelling,
  ) {}

  get items(): Tree[] {
    this.made ??= this.source.items.map((item) => viewOf(item, this.retelling));
    return this.made;
  }
}

/** The members of a smaller object are made anew each time, or a pass through a long list would keep them all. */
const leastMembersKept = 128;

class ObjectView implements ObjectTree {
  readonly kind = 'object';
  private made: ObjectTree['members'] | undefined;

  constructor(
    private readonly source: ObjectTree,
    private readonly retelling: Retelling,
  ) {}

  get members(): ObjectTree['members'] {
    const { source, retelling, made } = this;
    if (made) return made;
    const members = retelling.members(source).map(([name, tree]): [string, Tree] => [name, viewOf(tree, retelling)]);
    if (members.length >= leastMembersKept) this.made = members;
    return members;
  }
}
