import { readAsset } from '../../../files/assets.js';
import { Fault } from '../../../model/fault.js';
import { limits } from '../../../model/limits.js';
import { skipWasmOptimisation } from '../../../text/wasm-flags.js';
import { type Source, SyntaxNode } from './source.js';
import treeSitter, { type Parser, type Tree } from './tree-sitter.cjs';

export interface SyntaxTree {
  root: SyntaxNode;
  hasError: boolean;
}

/** Parses `text`, whose offsets are those of `source` once `shift` is added. */
export type Grammar = (source: Source, text: string, shift?: number) => SyntaxTree;

let loading: Promise<Grammar> | undefined;

export function loadGrammar(): Promise<Grammar> {
  loading ??= createParser().then((parser) => (source, text, shift = 0) => {
    const tree = parser.parse(text);
    if (!tree) throw new Error('The C# parser gave no tree');
    try {
      return copyTree(tree, source, shift);
    } finally {
      tree.delete();
    }
  });
  return loading;
}

async function createParser(): Promise<Parser> {
  skipWasmOptimisation();
  await treeSitter.Parser.init({ wasmBinary: readAsset('web-tree-sitter.wasm', 'web-tree-sitter') });
  const language = await treeSitter.Language.load(readAsset('tree-sitter-c_sharp.wasm', 'tree-sitter-c-sharp'));
  return new treeSitter.Parser().setLanguage(language);
}

function copyTree(tree: Tree, source: Source, shift: number): SyntaxTree {
  const { hasError } = tree.rootNode;
  const cursor = tree.walk();
  const copy = (depth: number): SyntaxNode => {
    const { nodeType, currentFieldName, nodeIsNamed, startIndex, endIndex } = cursor;
    const node = new SyntaxNode(source, nodeType, currentFieldName, nodeIsNamed, startIndex + shift, endIndex + shift);
    if (hasError) node.missing = cursor.nodeIsMissing;
    if (depth > limits.nesting) {
      throw new Fault('limit', `The script is nested deeper than the limit of ${limits.nesting} levels.`, {
        span: node.span,
      });
    }
    if (!nodeIsNamed || !cursor.gotoFirstChild()) return node;
    do {
      const child = copy(depth + 1);
      if (child.type !== 'comment') node.children.push(child);
    } while (cursor.gotoNextSibling());
    cursor.gotoParent();
    return node;
  };
  try {
    return { root: copy(0), hasError };
  } finally {
    cursor.delete();
  }
}
