// Percent-encoding and HTML entities, each in the variant of the .NET class that offers it.

import type { Type } from '../../../runtime/declarations.js';
import { defineType } from '../../../runtime/define.js';
import { unsupported } from '../../../runtime/exceptions.js';
import type { Rows } from '../../../runtime/rows.js';
import { type CsEncoding, utf8 } from '../text/encoding.js';

/** `unsafe` is a global pattern of runs of what must be encoded. */
export function percentEncode(text: string, unsafe: RegExp, encoding = utf8()): string {
  return text.replace(unsafe, (run) => encoding.encode(run).toString('hex').toUpperCase().replace(/../g, '%$&'));
}

/** `Uri.EscapeDataString`. */
export function escapeData(text: string): string {
  return percentEncode(text, /[^\w.~-]+/g);
}

function bytesOfEscapes(escapes: string): Buffer {
  return Buffer.from(escapes.replaceAll('%', ''), 'hex');
}

/** Decodes each well-formed UTF-8 sequence whose character is `wanted`, and leaves all else as written. */
export function percentDecode(text: string, wanted = /./s): string {
  const sequence =
    /%[0-7][\da-f]|%[cd][\da-f]%[89ab][\da-f]|%e[\da-f](?:%[89ab][\da-f]){2}|%f[0-4](?:%[89ab][\da-f]){3}/gi;
  return text.replace(sequence, (escapes) => {
    const character = bytesOfEscapes(escapes).toString();
    return wanted.test(character) && !character.includes('\ufffd') ? character : escapes;
  });
}

export function formDecode(text: string, encoding = utf8()): string {
  return text.replaceAll('+', ' ').replace(/(?:%[\da-f]{2})+/gi, (escapes) => encoding.decode(bytesOfEscapes(escapes)));
}

function formEncode(text: string, encoding?: CsEncoding): string {
  return percentEncode(text, /[^\w.!*() -]+/g, encoding).replaceAll(' ', '+');
}

export function formEncodeLowerCase(text: string, encoding?: CsEncoding): string {
  return formEncode(text, encoding).replace(/%../g, (written) => written.toLowerCase());
}

const markupEntities: Record<string, string> = { '<': '&lt;', '>': '&gt;', '&': '&amp;', '"': '&quot;' };

function htmlEncode(text: string): string {
  return text.replace(
    /[<>&"'\xa0-\xff\u{10000}-\u{10ffff}]/gu,
    (mark) => markupEntities[mark] ?? `&#${mark.codePointAt(0)};`,
  );
}

/** The names of U+00A0 to U+00FF, in order. */
const latinNames =
  'nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg plusmn sup2 sup3 acute micro ' +
  'para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest Agrave Aacute Acirc Atilde Auml Aring AElig Ccedil ' +
  'Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash Ugrave ' +
  'Uacute Ucirc Uuml Yacute THORN szlig agrave aacute acirc atilde auml aring aelig ccedil egrave eacute ecirc euml ' +
  'igrave iacute icirc iuml eth ntilde ograve oacute ocirc otilde ouml divide oslash ugrave uacute ucirc uuml yacute ' +
  'thorn yuml';

const otherEntities =
  'lt< gt> amp& quot" apos\' euro€ trade™ ndash– mdash— lsquo‘ rsquo’ sbquo‚ ldquo“ rdquo” bdquo„ hellip… bull• ' +
  'dagger† permil‰ lsaquo‹ rsaquo› larr← uarr↑ rarr→ darr↓ minus− ne≠ le≤ ge≥ infin∞ hearts♥ ScaronŠ scaronš OEligŒ oeligœ';

let entities: Map<string, string> | undefined;

function entityNamed(name: string): string {
  entities ??= new Map([
    ...latinNames.split(' ').map((each, index) => [each, String.fromCharCode(0xa0 + index)] as const),
    ...otherEntities.split(' ').map((entry) => [entry.slice(0, -1), entry.slice(-1)] as const),
  ]);
  const character = entities.get(name);
  if (character === undefined) throw unsupported(`the HTML entity '&${name};'`);
  return character;
}

function htmlDecode(text: string): string {
  return text.replace(/&(?:#(\d+|x[\da-f]+)|([a-z][a-z\d]{1,7}));/gi, (written, number?: string, name = '') => {
    if (number === undefined) return entityNamed(name);
    return Number(`0${number}`) <= 0x10ffff ? String.fromCodePoint(Number(`0${number}`)) : written;
  });
}

/** Rows that give null for null. */
export function textRows(transforms: Record<string, (text: string, ...rest: never[]) => string>): Rows {
  const rows = Object.entries(transforms).map(([signature, transform]) => [
    `static string ${signature}`,
    (text: string | null, ...rest: never[]) => text && transform(text, ...rest),
  ]);
  return Object.fromEntries(rows);
}

export const htmlTransforms = { 'HtmlEncode(string value)': htmlEncode, 'HtmlDecode(string value)': htmlDecode };

export const webUtilityType: Type = defineType('static class System.Net.WebUtility', {
  members: () =>
    textRows({
      ...htmlTransforms,
      'UrlEncode(string value)': formEncode,
      'UrlDecode(string encodedValue)': formDecode,
    }),
});
