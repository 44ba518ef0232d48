// Servers refuse a second user with one address, so what two files create side by side must differ.
import { isJsonNumber } from '../../../json/numbers.js';
import type { Json } from '../../../model/value.js';
import { familyOf, type Rule } from '../../../openapi/schema/rule.js';
import { wordsOf } from '../words.js';
import { fits, textsOf, valuesOf } from './keywords.js';
import { sampleOf } from './sampler.js';

export function tendsToBeUnique(name: string): boolean {
  const words = wordsOf(name).join(' ');
  const isOwn = /^(?:id|uuid|guid|key|code|name|title|label|number|path)$/.test(words);
  return (
    isOwn || /\b(?:e ?mail|email address|user ?name|login|handle|slug|sku|isbn|host ?name|external id)$/.test(words)
  );
}

/** A valid value that is like this one, and unlikely to exist on the server. One of a fixed list stays. */
export function distinct(value: Json, rules: Rule[], name: string, serial: number): Json {
  const family = familyOf(rules, true);
  const isListed = valuesOf(family, 'enum').length + valuesOf(family, 'const').length > 0;
  if (isListed || !(typeof value === 'string' || isJsonNumber(value))) return value;
  const variant = typeof value === 'string' ? serial : 900_000 + serial;
  const isFormatted = textsOf(family, 'format').some((format) => !/email|int/.test(format));
  const marked = typeof value === 'string' ? (isFormatted ? [] : markedTexts(value, serial)) : [variant];
  const other =
    marked.find((each) => fits(each, rules)) ?? sampleOf(rules, { name, variant, isWord: true }, undefined) ?? value;
  return fits(other, rules) ? other : value;
}

function markedTexts(text: string, serial: number): string[] {
  if (text.includes('@')) return [text.replace('@', `${serial}@`)];
  if (/^[\da-f]{8}-[\da-f-]{27}$/i.test(text)) return [`${text.slice(0, -4)}${serial}`];
  const joined = text.includes(' ') ? ' ' : /^\d+$/.test(text) ? '' : text.includes('-') ? '-' : '';
  return [text.replace(/(?=\.[a-z]{2,4}$)|$/i, `${joined}${serial}`), `${text.slice(0, -4)}${serial}`];
}
