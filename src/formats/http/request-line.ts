import { httpVersions } from '../../message/lines.js';
import { type HttpVersion, streamMethods } from '../../model/exchange.js';
import type { Snippet } from '../../model/span.js';
import { didYouMean } from '../../text/nearest.js';
import { refuseTrailingAssertion } from '../assertions/lookalikes.js';
import { cut, splitWord } from '../lines.js';
import { quoted, refuse } from '../problems.js';
import { withoutComment } from '../words.js';

export interface Target {
  url: Snippet;
  version?: HttpVersion | undefined;
}

export interface RequestLine extends Target {
  /** In capitals; `GRAPHQL` included. Absent if none is written. */
  method?: string;
}

const everydayMethods = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE', 'HEAD', 'OPTIONS', 'TRACE', 'CONNECT'];
const rareMethods = 'QUERY GRAPHQL LOCK UNLOCK PROPFIND PROPPATCH COPY MOVE MKCOL MKCALENDAR ACL SEARCH REPORT PURGE';
/** Gives one shared string for each, instead of a new one for each request. */
const methods = new Map(
  [...everydayMethods, ...rareMethods.split(' '), ...streamMethods.keys()].map((method) => [method, method]),
);
const otherProtocols = new Set(['GRPC', 'MQTT', 'AMQP']);

const absoluteUrl =
  /^(?:[a-z]{2,6}:\/\/|\{\{|localhost\b|[\w.-]+:\d+(?:[/?]|$)|[\w-]+\.[\w.-]+\/|[\w-]+\.[\w.-]*[a-z]{2}(?:$|\?| HTTP\/))/i;

/** How sure it is that a line is a request line, judging by the line alone. */
export type Likeness =
  | 'sure'
  /** A method and a path. */
  | 'relative'
  /** A method and something else, or a word that may be a method. */
  | 'possible'
  /** A URL with no method. */
  | 'bare'
  | 'no';

export function likenessOf(text: string): Likeness {
  const match = /^([A-Za-z][A-Za-z-]{1,19})[ \t]+(?=\S)/.exec(text);
  if (!match)
    return absoluteUrl.test(text) || /^\/(?!\*)/.test(text) || (methods.has(text) && !streamMethods.has(text))
      ? 'bare'
      : 'no';
  const [prefix, word = ''] = match;
  const upper = word.toUpperCase();
  const target = text.slice(prefix.length);
  if (methods.has(upper) || otherProtocols.has(upper)) {
    if (absoluteUrl.test(target)) return word === upper || everydayMethods.includes(upper) ? 'sure' : 'possible';
    if (word !== upper) return /^\S*[./]\S*(?:\s+HTTP\/\S+)?$/i.test(target) ? 'possible' : 'no';
    return /^\/|\sHTTP\/\d/.test(target) ? 'relative' : 'possible';
  }
  if (!/^(?:https?:\/\/|\{\{|\/)/.test(target)) return 'no';
  if (word !== upper) return didYouMean(word, everydayMethods) ? 'possible' : 'no';
  return /^(?:https?:\/\/\S+|\{\{[^}]*\}\}\/\S*)(?: HTTP\/\S+)?$/.test(target) ? 'sure' : 'possible';
}

/** For a line that is no request line, but may have been meant as one. */
export function mayBeBrokenRequest(text: string): boolean {
  const [, word = '', rest = ''] = /^([A-Za-z]{3,8}?)(\W.*|https?:.*|$)/.exec(text) ?? [];
  if (word !== '' && word === word.toUpperCase() && everydayMethods.includes(word)) return true;
  const hasTarget = /^\W*(?:https?:|\{\{|\/\w)|\sHTTP\/\d/.test(rest);
  return (hasTarget && didYouMean(word.toUpperCase(), everydayMethods) !== undefined) || /^[\w-]+\/\S+$/.test(text);
}

export function readRequestLine(line: Snippet): RequestLine {
  const [word, rest] = splitWord(line);
  if (!/^[A-Za-z-]+$/.test(word) || (rest.text === '' && word === 'localhost')) {
    return readTarget(cut(line, 0));
  }
  const upper = word.toUpperCase();
  if (otherProtocols.has(upper)) refuse(line.span, `tprun runs HTTP and WebSocket requests, not ${upper} requests.`);
  const method = methods.get(upper);
  const hint = method ? undefined : didYouMean(word, everydayMethods);
  if (hint) refuse(cut(line, 0, word.length).span, `${quoted(word)} is not an HTTP method.`, hint);
  const { url, version } = readTarget(rest);
  if (url.text === '' || /^HTTP\/\d/.test(url.text)) refuse(line.span, 'This request has no URL.');
  return { method: method ?? upper, url, version };
}

/** A URL, or one line of it, with an optional version and comment after it. */
export function readTarget(written: Snippet): Target {
  if (!/\s/.test(written.text)) return { url: written };
  refuseTrailingAssertion(written);
  const url = withoutComment(written);
  const match = /\sHTTP\/([\d.]*)(?: \(Prior Knowledge\))?$/i.exec(url.text);
  if (!match) return { url };
  const version = httpVersions.get(match[1] ?? '');
  if (!version) {
    const { text, span } = cut(url, match.index);
    refuse(span, `${quoted(text)} is not an HTTP version.`, 'Use HTTP/1.0, HTTP/1.1, HTTP/2 or HTTP/3.');
  }
  return { url: cut(url, 0, match.index), version };
}
