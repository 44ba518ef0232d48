// The C# parser calls tree-sitter's WebAssembly directly and reads its log. Neither is a public interface.
import { expect, test } from 'vitest';
import { loadGrammar } from '../../src/csharp/syntax/grammar.js';
import { Source, type SyntaxNode } from '../../src/csharp/syntax/source.js';
import treeSitter from '../../src/csharp/syntax/tree-sitter.cjs';
import { readAsset } from '../../src/files/assets.js';
import { wholeFile } from '../../src/model/span.js';

const grammar = await loadGrammar();
const language = await treeSitter.Language.load(readAsset('tree-sitter-c_sharp.wasm', 'tree-sitter-c-sharp'));
const parser = new treeSitter.Parser().setLanguage(language);

const flatten = (node: SyntaxNode): SyntaxNode[] => [node, ...node.children.flatMap(flatten)];
const nodesOf = (text: string) => flatten(grammar.parse(new Source(wholeFile('a.csx', text)), text).root);

test("our cursor finds the nodes that the package's own interface finds", () => {
  // With an error in the text, the copy leaves out no node.
  const text = 'var größe = "😀";\nvar size = Count(größe.Length;';
  const walk = (node: any): unknown[] => [
    [node.type, node.isNamed, node.isMissing, node.startIndex, node.endIndex],
    ...node.children.flatMap(walk),
  ];
  const ours = nodesOf(text).map(({ type, named, missing, start, end }) => [type, named, missing, start, end]);
  expect(ours).toEqual(walk(parser.parse(text)!.rootNode));
  expect(ours).toContainEqual([')', false, true, text.length - 1, text.length - 1]);
});

test('our cursor names the role of a node', () => {
  const branch = nodesOf('if (open) Enter(); else Knock();').find(({ type }) => type === 'if_statement');
  expect(branch?.parts.map(({ role }) => role)).toEqual(['condition', 'consequence', 'alternative']);
});

test("the parser's log tells where it got stuck, in characters", () => {
  const fitting = 'var a = 1;\nvar größe = "😀" +';
  expect(grammar.reach(`${fitting} );\nvar c = 3;`)).toBe(fitting.length);
  expect(grammar.reach(`${fitting} 2;`)).toBe(Number.POSITIVE_INFINITY);
});
