import { Fault } from '../../../model/fault.js';
import type { SyntaxNode } from './source.js';

const likelyOmissions = [';', ')', ',', '}', ']'];
const mostPlacesTried = 12;
const longestRetriedScript = 100_000;

export function tokensOf(node: SyntaxNode, tokens: SyntaxNode[] = []): SyntaxNode[] {
  if (node.children.length === 0 && node.end > node.start) tokens.push(node);
  for (const child of node.children) tokensOf(child, tokens);
  return tokens;
}

export function firstError(node: SyntaxNode): SyntaxNode | undefined {
  for (const child of node.children) {
    const found = firstError(child);
    if (found) return found;
  }
  return node.missing || node.type === 'ERROR' ? node : undefined;
}

function faultAt({ source, start }: SyntaxNode, end: number, message: string): Fault {
  return new Fault('syntax', `C# syntax error: ${message}.`, { span: source.span(start, end) });
}

function missingAfter(token: SyntaxNode, missing: string): Fault {
  return faultAt(token, token.end, `${missing} is missing after '${token.text.trim().slice(0, 40)}'`);
}

/** Finds a single omitted token by putting likely ones back until the script parses. */
function omission(
  tokens: SyntaxNode[],
  error: SyntaxNode,
  code: string,
  parses: (code: string) => boolean,
): Fault | undefined {
  if (code.length > longestRetriedScript) return undefined;
  const before = tokens.filter((token) => token.end <= error.start).slice(-1);
  const within = tokens.filter((token) => token.end > error.start && token.end <= error.end).reverse();
  const places = [...before, ...within].slice(0, mostPlacesTried);
  const tries = [
    ...likelyOmissions.flatMap((text) => places.map((token) => ({ text, token }))),
    ...tokens.slice(-1).flatMap((token) => [');', '});'].map((text) => ({ text, token }))),
  ];
  const found = tries.find(({ text, token }) => parses(code.slice(0, token.end) + text + code.slice(token.end)));
  return found && missingAfter(found.token, `'${found.text}'`);
}

/** Words the first error in a tree. `parses` says whether a changed script would be free of errors. */
export function syntaxFault(root: SyntaxNode, code: string, parses: (code: string) => boolean): Fault {
  const error = firstError(root) ?? root;
  const tokens = tokensOf(root);
  const previous = tokens.findLast((token) => token.end <= error.start);
  if (error.missing && !error.named && previous) return missingAfter(previous, `'${error.type}'`);
  // Recovery may wrap whole statements that are fine; the trouble starts after them.
  const culprit = error.children.find((child) => !/_(statement|declaration|directive)$/.test(child.type)) ?? error;
  const [line = ''] = code.slice(culprit.start, Math.max(error.end, culprit.start + 1)).split('\n');
  if (/^"[^"]*$/.test(line)) return faultAt(culprit, error.end, 'this string has no closing quote');
  if (code[culprit.start - 2] === "'")
    return faultAt(culprit, error.end, 'single quotes hold one character, and text takes double quotes');
  return (
    omission(tokens, error, code, parses) ??
    faultAt(culprit, error.end, `cannot make sense of '${line.trim().slice(0, 40)}'`)
  );
}
