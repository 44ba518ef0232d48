import { parseJson } from '../json/parse.js';
import { Fault, messageOf } from '../model/fault.js';
import type { Span } from '../model/span.js';

export interface GraphqlParts {
  query: string;
  /** The text of a JSON object, or the empty text. */
  variables: string;
  operationName?: string | undefined;
}

/** Strings, comments, brackets and words. */
const token = /"""[\s\S]*?(?<!\\)"""|"(?:\\.|[^"\\\n])*"|#.*|[{}()]|[@$]?\w+/g;

/** Where the variables begin: at a JSON object that starts a line, below a blank line or the end of the query. */
export function startOfVariables(text: string): number | undefined {
  let depth = 0;
  let ofUnclosedQuery: number | undefined;
  const objectStart = /\{\s*(?:"(?!"")|\})/y;
  for (const { 0: found, index } of text.matchAll(token)) {
    if (found === '}' || found === ')') depth--;
    if (found !== '{' && found !== '(') continue;
    objectStart.lastIndex = index;
    if (objectStart.test(text)) {
      const above = text.slice(0, index);
      const gap = above.slice(above.trimEnd().length);
      const followsQuery =
        above.trim() !== '' && (/\n\s*\n/.test(gap) || (gap !== '' && above.trimEnd().endsWith('}')));
      if (followsQuery && depth <= 0) return index;
      if (followsQuery && gap.endsWith('\n') && text[objectStart.lastIndex - 1] === '"') ofUnclosedQuery ??= index;
    }
    depth++;
  }
  return ofUnclosedQuery;
}

/** A query, and below it the variables. Of several operations the first is run. */
export function graphqlPartsOf(text: string): GraphqlParts {
  const start = startOfVariables(text) ?? text.length;
  const query = text.slice(0, start).trim();
  return { query, variables: text.slice(start).trim(), operationName: firstOperationName(query) };
}

function firstOperationName(query: string): string | undefined {
  let depth = 0;
  let words: string[] = [];
  for (const [found] of query.matchAll(token)) {
    if (found === '{' || found === '(') {
      const [keyword = 'query', name] = words;
      if (depth++ === 0 && keyword !== 'fragment') {
        return /^(?:query|mutation|subscription)$/.test(keyword) && /^\w/.test(name ?? '') ? name : undefined;
      }
    } else if (found === '}' || found === ')') {
      if (--depth === 0 && found === '}') words = [];
    } else if (depth === 0 && !/^["#]/.test(found)) words.push(found);
  }
  return undefined;
}

/** The variables are checked, but go out as they are written. Without a span they are not checked. */
export function graphqlJson({ query, operationName, variables }: GraphqlParts, span: Span | undefined): string {
  try {
    if (variables && span) parseJson(variables);
  } catch (error) {
    throw new Fault('usage', `The GraphQL variables are not JSON. ${messageOf(error)}`, { span });
  }
  const members = [`"query":${JSON.stringify(query)}`];
  if (operationName) members.push(`"operationName":"${operationName}"`);
  if (variables) members.push(`"variables":${variables}`);
  return `{${members.join(',')}}`;
}
