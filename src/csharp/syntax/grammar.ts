import { readAsset } from '../../files/assets.js';
import { Fault } from '../../model/fault.js';
import { limits } from '../../model/limits.js';
import { skipWasmOptimisation } from '../../v8/flags.js';
import { Cursor, type Runtime } from './cursor.js';
import { type Source, SyntaxNode } from './source.js';
import treeSitter, { type Parser, type Tree } from './tree-sitter.cjs';

export interface SyntaxTree {
  root: SyntaxNode;
  hasError: boolean;
}

export interface Grammar {
  /** Parses `text`, whose offsets are those of `source` once `shift` is added. */
  parse(source: Source, text: string, shift?: number): SyntaxTree;
  /** Where the last token that fits the grammar ends; Infinity when all of `text` fits. */
  reach(text: string): number;
}

let loading: Promise<Grammar> | undefined;

export function loadGrammar(): Promise<Grammar> {
  loading ??= createParser().then(({ parser, runtime }) => ({
    parse: (source, text, shift = 0) => withTree(parser, text, (tree) => copyTree(runtime, tree, source, shift)),
    reach: (text) => reachOf(parser, text),
  }));
  return loading;
}

function withTree<Result>(parser: Parser, text: string, read: (tree: Tree) => Result): Result {
  const tree = parser.parse(text);
  if (!tree) throw new Error('The C# parser gave no tree');
  try {
    return read(tree);
  } finally {
    tree.delete();
  }
}

/** A tree shows where recovery was cheapest, which may be lines away. Only the log says where the parser got stuck. */
function reachOf(parser: Parser, text: string): number {
  let step = '';
  let isStuck = false;
  parser.setLogger((message) => {
    isStuck ||= message.startsWith('resume version');
    if (!isStuck && message.startsWith('process version')) step = message;
  });
  // Recovery costs more than all before it, and is of no use here.
  const tree = parser.parse(text, null, { progressCallback: () => isStuck });
  const hasError = tree?.rootNode.hasError ?? true;
  tree?.delete();
  parser.setLogger(null).reset();
  if (!hasError) return Number.POSITIVE_INFINITY;
  const [, row = 0, bytes = 0] = /row:(\d+), col:(\d+)/.exec(step)?.map(Number) ?? [];
  return text.split('\n', row).reduce((offset, line) => offset + line.length + 1, bytes / 2);
}

/** Node's types leave WebAssembly to the DOM's. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: Runtime };
};

/** Both modules are compiled at once: Node's event loop may run dry while V8 compiles one in the background. */
async function createParser(): Promise<{ parser: Parser; runtime: Runtime }> {
  skipWasmOptimisation();
  const module = new WebAssembly.Module(readAsset('web-tree-sitter.wasm', 'web-tree-sitter'));
  let runtime: Runtime | undefined;
  const instantiateWasm = (imports: object, done: (instance: object, module: object) => void): void => {
    const instance = new WebAssembly.Instance(module, imports);
    runtime = instance.exports;
    done(instance, module);
  };
  // The package reads `__dirname` as it starts, which a bundled ES module lacks. It has no use for the value.
  Reflect.set(globalThis, '__dirname', '');
  await treeSitter.Parser.init({ instantiateWasm }).finally(() => Reflect.deleteProperty(globalThis, '__dirname'));
  if (!runtime) throw new Error('The C# parser did not start');
  const grammar = new WebAssembly.Module(readAsset('tree-sitter-c_sharp.wasm', 'tree-sitter-c-sharp'));
  return { parser: new treeSitter.Parser().setLanguage(treeSitter.Language.loadSync(grammar)), runtime };
}

// Each question to the cursor is a call into WebAssembly, so only those that lowering needs are asked.
const nodeKinds: { type: string; named: boolean }[] = [];
const leaves = new Set(['identifier', 'predefined_type', 'integer_literal', 'string_literal', 'modifier', 'comment']);
const readByPosition = new Set([
  'compilation_unit',
  'global_statement',
  'block',
  'expression_statement',
  'member_access_expression',
  'invocation_expression',
  'argument_list',
  'await_expression',
  'binary_expression',
  'variable_declaration',
  'variable_declarator',
]);
const wordsWithRoles = new Set(['this', 'get', 'set', 'init']);

function copyTree(runtime: Runtime, tree: Tree, source: Source, shift: number): SyntaxTree {
  const { hasError } = tree.rootNode;
  const cursor = new Cursor(runtime, tree);
  const copy = (depth: number, parentType: string): SyntaxNode => {
    const { typeId, start } = cursor;
    nodeKinds[typeId] ??= { type: cursor.type, named: cursor.isNamed };
    const { type, named } = nodeKinds[typeId];
    const hasRole = named
      ? !readByPosition.has(parentType)
      : wordsWithRoles.has(type) || parentType === 'operator_declaration';
    const end = named || hasError ? cursor.end : start + type.length;
    const node = new SyntaxNode(source, type, hasRole ? cursor.fieldName : null, named, start + shift, end + shift);
    if (hasError) node.missing = cursor.isMissing;
    if (depth > limits.nesting) {
      throw new Fault('limit', `The script is nested deeper than the limit of ${limits.nesting} levels.`, {
        span: node.span,
      });
    }
    if (!named || (!hasError && leaves.has(type)) || !cursor.gotoFirstChild()) return node;
    do {
      const child = copy(depth + 1, type);
      if (child.type !== 'comment') node.children.push(child);
    } while (cursor.gotoNextSibling());
    cursor.gotoParent();
    return node;
  };
  try {
    return { root: copy(0, ''), hasError };
  } finally {
    cursor.delete();
  }
}
