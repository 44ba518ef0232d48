import { queryDottedPath } from '../json/path/dotted-path.js';
import { queryLoadedJsonPath } from '../json/path/json-path.js';
import { jsonText, stringifyJson } from '../json/stringify.js';
import { isContainer, isJsonObject } from '../json/values.js';
import { bodyJson } from '../message/body-json.js';
import { bodyText } from '../message/body-text.js';
import { type Exchange, type HttpMessage, headerValue } from '../model/exchange.js';
import { messageOf } from '../model/fault.js';
import type { Json } from '../model/value.js';
import { listed } from '../text/listed.js';
import { didYouMean } from '../text/nearest.js';
import { refuse } from './functions/arguments.js';
import { queryLoadedXPath } from './libraries.js';
import type { Reference } from './placeholders.js';
import type { Target } from './trace.js';

export interface Reading {
  /** REST Client takes the first of several matches, and the inner markup of an element that holds elements. */
  isRestClient: boolean;
  target(): Target;
  warn(message: string, hint: string): void;
}

/** `asJson` and `asXml` are REST Client's. */
const prefix = /^(?:(asJson|asXml)\.)?(?:(all|first)\.(?=\$))?/;

/** The value of `{{login.response.body.$.token}}` and its kin. */
export function readExchange(
  exchange: Exchange,
  reference: Reference & { kind: 'exchange' },
  reading: Reading,
): string {
  const { request, side, part } = reference;
  const message = exchange[side];
  const owner = `the ${side} of '${request}'${side === 'response' ? ` (status ${exchange.response.status})` : ''}`;
  const written = reference.asJson ? stringifyJson : jsonText;
  if (part === 'headers') return written(readHeader(message, reference.query, owner));
  const [lead = '', format, wanted] = prefix.exec(reference.query) ?? [];
  const query = reference.query.slice(lead.length);
  const text = bodyText(message);
  if (query === '*' || query === '') return written(text);
  const isXml = format ? format === 'asXml' : !query.startsWith('$') && text.trimStart().startsWith('<');
  if (isXml) {
    return written(
      queryLoadedXPath(text, query, reading.isRestClient) ??
        refuse(`The XPath '${query}' matches nothing in ${owner}.`),
    );
  }
  const matches = readJson(message, query, owner, wanted === 'all');
  const choice =
    wanted ?? (matches.length === 1 ? 'first' : chooseAmongSeveral(`${request}.${side}.body`, query, reading));
  return written(choice === 'all' ? matches : (matches[0] ?? null));
}

/** An array has no place in a URL or a header, and in a body it may well be what is wanted. */
function chooseAmongSeveral(body: string, path: string, { isRestClient, target, warn }: Reading): 'first' | 'all' {
  const place = target();
  const isInHead = place === 'url' || place === 'header';
  if (isRestClient && isInHead) return 'first';
  if (isInHead || (isRestClient && place === 'body')) {
    const message = `'${path}' has several matches, which are sent as an array. REST Client would send the first.`;
    warn(message, `Say which you mean: {{${body}.all.${path}}} or {{${body}.first.${path}}}.`);
  }
  return 'all';
}

/** `path` starts with `.` or `[`. */
export function readMember(value: Json, path: string): Json | undefined {
  return isContainer(value) ? queryDottedPath(value, path.replace(/^\./, '')).matches[0] : undefined;
}

/** The list of what a path with a wildcard, a slice or a filter matches. Undefined for a path to one value. */
export function readMatches(value: Json, path: string): Json[] | undefined {
  const isPlural = /\.\.|[.[]\*|\[\?|\[[-\d ]*[:,]/.test(path);
  return isPlural && isContainer(value) ? queryLoadedJsonPath(value, `$${path}`).matches : undefined;
}

function readHeader(message: HttpMessage, name: string, owner: string): string {
  if (name === '*') return message.headers.map((header) => header.join(': ')).join('\n');
  const names = message.headers.map(([key]) => key);
  return headerValue(message, name) ?? refuse(`There is no header '${name}' in ${owner}.`, hintAbout(name, names));
}

function readJson(message: HttpMessage, path: string, owner: string, mayBeEmpty: boolean): Json[] {
  let root: Json;
  try {
    root = bodyJson(message);
  } catch (error) {
    return refuse(`'${path}' cannot be read from ${owner}. ${messageOf(error)}`);
  }
  const { matches, deadEnd } = queryLoadedJsonPath(root, path);
  if (matches.length > 0 || (mayBeEmpty && !isJsonObject(deadEnd?.parent))) return matches;
  const hint = isJsonObject(deadEnd?.parent) ? hintAbout(String(deadEnd.key), Object.keys(deadEnd.parent)) : undefined;
  return refuse(`'${path}' matches nothing in ${owner}.`, hint);
}

function hintAbout(name: string, names: string[]): string | undefined {
  return didYouMean(name, names) ?? (names.length > 0 ? `It has: ${listed(names)}.` : undefined);
}
