// What stands at a place in a `.httptest.json` file.
import { type JsonNode, parseJsonTree } from '../../../json/jsonc.js';
import { type Span, wholeFile } from '../../../model/span.js';
import type { Suite } from '../../../model/suite.js';
import { type Pick, picksOfSuite } from './pick.js';

function membersOf(node: JsonNode, name: RegExp): JsonNode[] {
  return (node.children ?? []).filter(({ children }) => name.test(String(children?.[0]?.value)));
}

function itemsOf(node: JsonNode, name: RegExp): JsonNode[] {
  return membersOf(node, name).flatMap(({ children }) => children?.[1]?.children ?? []);
}

/** The column counts only where it tells apart the requests of one line. */
export function picksInJson(suite: Suite, lines: string[], line: number, column: number | undefined): Pick[] {
  const root = parseJsonTree(wholeFile(suite.file, lines.join('\n')));
  const starts = [0];
  for (const text of lines) starts.push((starts.at(-1) ?? 0) + text.length + 1);
  const offsetOf = (place: { line: number; column: number }): number =>
    (starts[place.line - 1] ?? 0) + place.column - 1;
  const touches = ({ offset, length }: JsonNode, from: number, to = from): boolean =>
    offset <= to && from < offset + length;
  const inside = (nodes: JsonNode[], span: Span): boolean => nodes.some((node) => touches(node, offsetOf(span)));
  const atPlace = (nodes: JsonNode[]): JsonNode[] => {
    const onLine = nodes.filter((node) => touches(node, starts[line - 1] ?? 0, (starts[line] ?? 0) - 1));
    const atColumn = column === undefined ? [] : onLine.filter((node) => touches(node, offsetOf({ line, column })));
    return atColumn.length > 0 ? atColumn : onLine;
  };

  const groups = itemsOf(root, /^groups$/i);
  const requests = atPlace([root, ...groups].flatMap((node) => itemsOf(node, /^requests$/i)));
  const cases = picksOfSuite(suite);
  if (requests.length > 0) {
    return cases.flatMap((pick) =>
      pick.testCase.requests.filter(({ span }) => inside(requests, span)).map((request) => ({ ...pick, request })),
    );
  }
  // Every request may inherit the collection's script.
  if (atPlace(membersOf(root, /^(?:pre|post)Script$/i)).length > 0) return cases;
  const chosen = atPlace(groups);
  return cases.filter(({ testCase }) => inside(chosen, testCase.span));
}
