// Readable text for a format or a name. Hosts and addresses are those that are set aside for examples.
import type { Rule } from '../../../openapi/schema/rule.js';
import { wordsOf } from '../words.js';
import { boundsOf, textsOf } from './keywords.js';
import { textsMatching } from './patterns.js';
import { seedOf } from './seed.js';

/** `mark` is empty for the first variant, and else its number. */
type Maker = (mark: string, variant: number, name: string) => string;

const longest = 10_000;

function moment(variant: number, name: string): string {
  const words = wordsOf(name).join(' ');
  const isLater = /\b(?:end|ends|to|until|before|out|expir\w+|due|return|arrival)\b/.test(words);
  const year = /\b(?:birth\w*|born|dob)\b/.test(words) ? 1990 : 2035;
  return new Date(Date.UTC(year, 0, 15 + (isLater ? 7 : 0) + variant, 9, 30)).toISOString().replace('.000', '');
}

function uuid(variant: number, name: string): string {
  const hex = [1, 2, 3, 4].map((part) => seedOf(`${name} ${variant} ${part}`).toString(16).padStart(8, '0')).join('');
  return hex.replace(/^(.{8})(.{4}).(.{3}).(.{3})/, '$1-$2-4$3-8$4-');
}

const oneOf =
  (...texts: string[]): Maker =>
  (_, variant) =>
    texts[variant % texts.length] ?? '';
const email: Maker = (mark) => `sample${mark}@example.com`;
const link: Maker = (mark) => `https://example.com/sample${mark}`;
const host: Maker = (mark) => `sample${mark}.example.com`;
const password: Maker = (mark) => `Sample-Passw0rd!${mark}`;
const date: Maker = (_, variant, name) => moment(variant, name).slice(0, 10);
const dateTime: Maker = (_, variant, name) => moment(variant, name);
const base64: Maker = (mark) => Buffer.from(`Sample${mark}`).toString('base64');
const digits: Maker = (_, variant) => String(variant + 1);
const clock = (variant: number): string => new Date((570 + variant) * 60_000).toISOString().slice(11, 19);

const byFormat: [RegExp, Maker][] = [
  [/^(?:iso-)?date-?time$/, dateTime],
  [/^date$/, date],
  [/^(?:iso-)?time$/, (_, variant) => `${clock(variant)}Z`],
  [/^(?:date-span|partial-time|time-local)$/, (_, variant) => clock(variant)],
  [/^duration$/, (_, variant) => `PT${variant + 1}H`],
  [/email$/, email],
  [/^(?:ur[il]|iri)/, link],
  [/hostname$/, host],
  [/^ipv4$/, (_, variant) => `192.0.2.${1 + (variant % 254)}`],
  [/^ipv6$/, (_, variant) => `2001:db8::${(1 + (variant % 0xfffe)).toString(16)}`],
  [/^[ug]uid/, (_, variant, name) => uuid(variant, name)],
  [/^(?:byte|base64(?:url)?)$/, base64],
  [/^password$/, password],
  [/^json-pointer$/, (mark) => `/sample${mark}`],
  [/^json-pointer-uri-fragment$/, (mark) => `#/sample${mark}`],
  [/^relative-json-pointer$/, (mark) => `0/sample${mark}`],
  [/^(?:u?int\d*|integer|decimal|number|float|double)$/, digits],
];

/** Matched against the end of a name's words. */
const byName: [RegExp, Maker][] = [
  [/\b(?:e ?mail|email address)$/, email],
  [/\b(?:ur[il]|link|href|website|homepage)$/, link],
  [/\b(?:host ?name|host|domain)$/, host],
  [/\b(?:password|passphrase|secret)(?: confirm\w*)?$/, password],
  [/\b[ug]uid$/, (_, variant, name) => uuid(variant, name)],
  [/\b(?:phone|mobile|telephone|phone number)$/, (_, variant) => `+120255501${String(variant % 100).padStart(2, '0')}`],
  [/\b(?:date|birthday|date of birth)$/, date],
  [/\b(?:at|timestamp|date ?time)$/, dateTime],
  [/\bcurrency(?: code)?$/, oneOf('EUR', 'USD', 'GBP')],
  [/\bcountry(?: code)?$/, oneOf('DE', 'US', 'GB')],
  [/\b(?:lang|language|locale)(?: code)?$/, oneOf('en', 'de', 'fr')],
  [/\btime ?zone$/, oneOf('UTC', 'Europe/Berlin')],
  [/\b(?:zip|post(?:al)?) ?code$|\bzip$/, (_, variant) => String(10_115 + variant)],
  [/\b(?:user ?name|login|handle)$/, (mark) => `sample${mark}`],
  [/\b(?:id|key|slug|code|sku|ref|token|path|tags?)$/, (mark) => (mark ? `sample-${mark}` : 'sample')],
];

/** The most readable first. The caller judges each. `isWord` asks for text with no spaces. */
export function* stringsFor(family: readonly Rule[], name: string, variant: number, isWord: boolean): Iterable<string> {
  const [least, most] = boundsOf(family, 'Length');
  if (least > longest) return;
  const mark = variant === 0 ? '' : String(variant + 1);
  const words = wordsOf(name).join(' ');
  const formats = [...textsOf(family, 'format'), ...textsOf(family, 'contentEncoding')];
  const formatted = byFormat.find(([pattern]) => formats.some((format) => pattern.test(format.toLowerCase())));
  const named = byName.find(([pattern]) => pattern.test(words));
  const phrase = isWord ? ['sample', mark].filter(Boolean).join('-') : `Sample ${words || 'text'} ${mark}`.trim();
  for (const row of [formatted, named]) {
    const text = row?.[1](mark, variant, name);
    if (text === undefined) continue;
    yield text;
    yield text.length < least ? text.replace(/sample/i, (word) => word.padEnd(6 + least - text.length, 'x')) : text;
    if (text.length > most) yield text.replace(/sample\.?/i, '').replace(/^@/, 'a@');
  }
  for (const text of [phrase, `sample${mark}`, `Sample${mark}`, `SAMPLE${mark}`]) {
    const cut = text.length > most ? text.slice(0, Math.max(0, most - mark.length)).trim() + mark : text;
    yield cut.padEnd(least, 'x');
  }
  for (const pattern of textsOf(family, 'pattern')) {
    for (const length of new Set([Math.min(most, Math.max(least, 6)), least])) {
      yield* textsMatching(pattern, length, variant);
    }
  }
  yield password(mark, variant, name);
}
