// The headers that curl would send for its flags.
import { formType } from '../../message/form.js';
import type { Field, Text } from '../model.js';
import {
  joinTexts,
  mapLiterals,
  outlineOf,
  piecesOf,
  shownText,
  sliceText,
  splitText,
  standIn,
  trimText,
} from '../text.js';
import type { CurlFlag } from './flags.js';

export const headerFlags = new Set(['header', 'user-agent', 'referer', 'range', 'cookie', 'compressed']);

/** A `--cookie` with no `=` names a file. */
export function isCookieFile({ name, value }: CurlFlag): boolean {
  return name === 'cookie' && !outlineOf(value).includes('=') && outlineOf(value) === shownText(value);
}

/** `sendsData` says that the body comes from `--data` or its kin. */
export function headersOf(flags: CurlFlag[], sendsData: boolean, mark: (todo: string) => void): Field[] {
  const valuesOf = (name: string): Text[] => flags.filter((flag) => flag.name === name).map(({ value }) => value);
  const last = (name: string): Text | undefined => valuesOf(name).at(-1);
  const headers: Field[] = [];
  const named = new Set<string>();
  for (const header of valuesOf('header')) {
    const [name, value] = splitText(header, ':');
    const outline = outlineOf(name).trim().toLowerCase();
    named.add(outline.replace(/;$/, ''));
    // tprun works out the length, which a variable may change.
    if (outline === 'content-length') continue;
    if (value && trimText(value).length > 0) headers.push({ name, value });
    else if (!value && outline.endsWith(';'))
      headers.push({ name: sliceText(trimText(name), 0, outline.length - 1), value: '' });
    else if (!value && outline !== '') mark("A --header is left out, since it is not written as 'Name: value'.");
    else if (/^(?:accept|user-agent|host)$/.test(outline)) mark(`tprun always sends the header '${shownText(name)}'.`);
  }

  const cookies = flags.filter((flag) => flag.name === 'cookie' && !isCookieFile(flag)).map(({ value }) => value);
  const [range, referer] = [last('range'), last('referer')];
  const json = last('json') && 'application/json';
  const implied: Record<string, Text | undefined> = {
    'User-Agent': last('user-agent'),
    Referer: referer && mapLiterals(referer, (literal) => literal.replace(/;auto$/, '')),
    Range: range && piecesOf('bytes=', range),
    Cookie: joinTexts(cookies, ';'),
    'Accept-Encoding': last('compressed') && 'deflate, gzip, br',
    Accept: json,
    'Content-Type': json ?? (sendsData ? formType : undefined),
  };
  for (const [name, value] of Object.entries(implied)) {
    if (value?.length && !named.has(name.toLowerCase())) headers.push({ name, value });
  }
  for (const { name, value } of headers) {
    if (/^[\0-\xff]*$/.test(outlineOf(value).replaceAll(standIn, '')) && /[\x80-\xff]/.test(outlineOf(value))) {
      mark(`curl sends the header '${shownText(name)}' in UTF-8, and tprun sends it in Latin-1.`);
    }
  }
  return headers;
}
