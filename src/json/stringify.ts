import { ExactNumber, type Json } from '../model/value.js';

/** Laid out as `JSON.stringify` does it, with every digit of an exact number. */
export function stringifyJson(value: Json, indent = 0): string {
  return write(value, ' '.repeat(indent), indent > 0 ? '\n' : '');
}

/** A string bare, anything else as compact JSON. */
export function jsonText(value: Json): string {
  return typeof value === 'string' ? value : write(value, '', '');
}

function write(value: Json, step: string, margin: string): string {
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  if (value instanceof ExactNumber) return value.text;
  const inner = margin + step;
  const colon = step ? ': ' : ':';
  const parts = Array.isArray(value)
    ? value.map((item) => write(item, step, inner))
    : Object.entries(value).map(([key, member]) => JSON.stringify(key) + colon + write(member, step, inner));
  const content = parts.length > 0 ? inner + parts.join(`,${inner}`) + margin : '';
  return Array.isArray(value) ? `[${content}]` : `{${content}}`;
}
