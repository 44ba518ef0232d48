// JSON as people write it in files: with comments and trailing commas.
// The package's main build is UMD, which does not bundle.
import { type Node, type ParseError, parseTree, printParseErrorCode, visit } from 'jsonc-parser/lib/esm/main.js';
import { Fault } from '../model/fault.js';
import { limits } from '../model/limits.js';
import { type Snippet, spanAt } from '../model/span.js';
import type { Json } from '../model/value.js';
import { numberFrom } from './numbers.js';

export type JsonNode = Node;

const causes: Record<string, string> = {
  InvalidSymbol: 'this is not a JSON value',
  InvalidNumberFormat: 'this number is malformed',
  PropertyNameExpected: 'a property name in double quotes is missing',
  ValueExpected: 'a value is missing',
  ColonExpected: 'a colon is missing',
  CommaExpected: 'a comma is missing',
  CloseBraceExpected: "a closing '}' is missing",
  CloseBracketExpected: "a closing ']' is missing",
  EndOfFileExpected: 'there is more text after its end',
  UnexpectedEndOfComment: 'this comment is never closed',
  UnexpectedEndOfString: 'this string is not closed on its line',
  UnexpectedEndOfNumber: 'this number is cut short',
  InvalidUnicode: 'this string has a malformed \\u escape',
  InvalidEscapeCharacter: 'this string has an unknown escape; a backslash is written twice',
  InvalidCharacter: 'this string holds a tab or another control character',
};

/** A tree that knows where each value stands. Throws a fault at the first mistake. */
export function parseJsonTree(source: Snippet): JsonNode {
  const refuse = (offset: number, length: number, cause: string): never => {
    throw new Fault('load', `This file is not valid JSON: ${cause}.`, { span: spanAt(source, offset, length) });
  };
  let depth = 0;
  const enter = (offset: number): void => {
    if (++depth > limits.nesting) refuse(offset, 1, `it is nested deeper than the limit of ${limits.nesting} levels`);
  };
  const leave = (): void => {
    depth--;
  };
  const onError = (error: ParseError['error'], offset: number, length: number): void =>
    refuse(offset, length, causes[printParseErrorCode(error)] ?? 'this is not allowed here');
  const options = { allowTrailingComma: true };
  const guards = { onObjectBegin: enter, onArrayBegin: enter, onObjectEnd: leave, onArrayEnd: leave, onError };
  visit(source.text, guards, options);
  return parseTree(source.text, [], options) ?? refuse(0, 0, 'it is empty');
}

/** The members of an object, in written order and with repeats. */
export function membersOf(node: JsonNode): { name: string; key: JsonNode; value: JsonNode }[] {
  return (node.children ?? []).flatMap(({ children: [key, value] = [] }) =>
    key && value ? [{ name: String(key.value), key, value }] : [],
  );
}

export function jsonOf(node: JsonNode, text: string): Json {
  if (node.type === 'array') return (node.children ?? []).map((item) => jsonOf(item, text));
  if (node.type === 'object') {
    return Object.fromEntries(membersOf(node).map(({ name, value }) => [name, jsonOf(value, text)]));
  }
  return node.type === 'number' ? numberFrom(text.slice(node.offset, node.offset + node.length)) : node.value;
}
