import { bodyJson } from '../json/body-json.js';
import { queryDottedPath } from '../json/dotted-path.js';
import { queryLoadedJsonPath } from '../json/json-path.js';
import { jsonText } from '../json/stringify.js';
import { isContainer, isJsonObject } from '../json/values.js';
import { type Exchange, type HttpMessage, headerValue } from '../model/exchange.js';
import { messageOf } from '../model/fault.js';
import type { Json } from '../model/value.js';
import { bodyText } from '../text/body-text.js';
import { listed } from '../text/listed.js';
import { didYouMean } from '../text/nearest.js';
import { refuse } from './functions/arguments.js';
import { queryLoadedXPath } from './libraries.js';
import type { Reference } from './placeholders.js';

/** The value of `{{login.response.body.$.token}}` and its kin. */
export function readExchange(exchange: Exchange, reference: Reference & { kind: 'exchange' }): string {
  const { request, side, part, query } = reference;
  const message = exchange[side];
  const owner = `the ${side} of '${request}'${side === 'response' ? ` (status ${exchange.response.status})` : ''}`;
  if (part === 'headers') return readHeader(message, query, owner);
  const text = bodyText(message);
  if (query === '*' || query === '') return text;
  if (query.startsWith('$') || !text.trimStart().startsWith('<')) return readJson(message, query, owner);
  return queryLoadedXPath(text, query) ?? refuse(`The XPath '${query}' matches nothing in ${owner}.`);
}

/** `path` starts with `.` or `[`. */
export function readMember(value: Json, path: string): Json | undefined {
  return isContainer(value) ? queryDottedPath(value, path.replace(/^\./, '')).matches[0] : undefined;
}

function readHeader(message: HttpMessage, name: string, owner: string): string {
  if (name === '*') return message.headers.map((header) => header.join(': ')).join('\n');
  const names = message.headers.map(([key]) => key);
  return headerValue(message, name) ?? refuse(`There is no header '${name}' in ${owner}.`, hintAbout(name, names));
}

function readJson(message: HttpMessage, path: string, owner: string): string {
  let root: Json;
  try {
    root = bodyJson(message);
  } catch (error) {
    return refuse(`'${path}' cannot be read from ${owner}. ${messageOf(error)}`);
  }
  const { matches, deadEnd } = queryLoadedJsonPath(root, path);
  const [first] = matches;
  if (first !== undefined) return jsonText(matches.length === 1 ? first : matches);
  const hint = isJsonObject(deadEnd?.parent) ? hintAbout(String(deadEnd.key), Object.keys(deadEnd.parent)) : undefined;
  return refuse(`'${path}' matches nothing in ${owner}.`, hint);
}

function hintAbout(name: string, names: string[]): string | undefined {
  return didYouMean(name, names) ?? (names.length > 0 ? `It has: ${listed(names)}.` : undefined);
}
