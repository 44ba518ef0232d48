import { numberFrom } from '../../../../json/numbers.js';
import { jsonEquals } from '../../../../json/values.js';
import type { Json } from '../../../../model/value.js';
import type { Tree } from './tree.js';

export function jsonOfTree(tree: Tree): Json {
  switch (tree.kind) {
    case 'null':
      return null;
    case 'boolean':
      return tree.text === 'true';
    case 'number':
      return numberFrom(tree.text);
    case 'string':
      return tree.text;
    case 'array':
      return tree.items.map(jsonOfTree);
    case 'object':
      return Object.fromEntries(tree.members.map(([name, value]) => [name, jsonOfTree(value)]));
  }
}

/** Members may come in any order, and `1.0` is `1`. */
export function sameTree(left: Tree, right: Tree): boolean {
  return jsonEquals(jsonOfTree(left), jsonOfTree(right));
}
