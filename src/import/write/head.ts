// The request line and the headers.
import { streamMethods } from '../../model/exchange.js';
import { percentEncoded } from '../../text/percent.js';
import type { Field, ImportedRequest, Text } from '../model.js';
import { mapLiterals, outlineOf, piecesOf, shownText, standIn, trimText } from '../text.js';
import { escaped, escapedValue } from './escape.js';
import { readOnTrial } from './trial.js';

type Mark = (todo: string) => void;

const headerName = new RegExp(`^[\\w!#$%&'*+.^\`|~${standIn}-]+$`);

export function requestLine({ method, url, version }: ImportedRequest, mark: Mark): string {
  const target = `${urlWords(url)}${version ? ` HTTP/${version}` : ''}`;
  const name = method.toUpperCase();
  const isWritable = /^[A-Z-]+$/.test(name) && readOnTrial([`${name} http://trial/`])?.method === name;
  if (isWritable && !streamMethods.has(name)) return `${name} ${target}`;
  mark(`tprun cannot send the method '${method}'. OPTIONS stands in for it.`);
  return `OPTIONS ${target}`;
}

function urlWords(url: Text): string {
  const encoded = mapLiterals(url, (literal) => literal.replace(/[\s#\\\p{Cc}]/gu, percentEncoded));
  const hasStart = typeof encoded[0] === 'object' || /^[a-z]{2,6}:\/\//i.test(outlineOf(encoded));
  return escaped(piecesOf(hasStart ? '' : 'http://', encoded), 'url');
}

export function headerLines(headers: Field[], mark: Mark): string[] {
  return headers.flatMap((header) => {
    const name = trimText(header.name);
    const value = trimText(header.value);
    const flaw = flawOf(outlineOf(name), outlineOf(value));
    if (flaw) mark(`The header '${shownText(name)}' is left out: ${flaw}.`);
    if (flaw) return [];
    const lineWith = (...reserved: RegExp[]): string =>
      `${escaped(name, 'header', ...reserved)}: ${escapedValue(value, 'header')}`.trimEnd();
    const isHeader = readOnTrial(['GET http://trial/', lineWith()])?.headers.length === 1;
    return isHeader ? lineWith() : lineWith(/^./g);
  });
}

function flawOf(name: string, value: string): string | undefined {
  if (!headerName.test(name)) return 'HTTP allows no such name';
  if (/[^\P{Cc}\t]/u.test(value)) return 'its value holds a line break or a control character';
  if (/^x-request-type$/i.test(name) && /^graphql$/i.test(value)) return 'tprun would rebuild the body for it';
  return undefined;
}
