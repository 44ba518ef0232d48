import { tryParseJson } from '../json/parse.js';
import type { Expected } from '../model/check.js';
import { refuseUsage } from '../model/fault.js';
import type { Json } from '../model/value.js';
import type { CheckContext } from './context.js';

/** An expected value with its variables filled in. */
export interface Wanted {
  value: Json;
  /** A string's content; anything else as it was written. */
  text: string;
  /** Set for a regular expression. */
  regex?: { readings: string[]; flags: string };
  /** Set for a snapshot. */
  ignoring?: string[];
}

export function readExpected(expected: Expected, context: CheckContext): Wanted {
  if (expected.kind === 'regex') {
    const readings = expected.readings.map((reading) => context.expand(reading));
    const text = readings[0] ?? '';
    return { value: text, text, regex: { readings, flags: expected.flags } };
  }
  const { source } = expected;
  const isJsonTemplate =
    expected.kind === 'literal' && source.text.includes('{{') && /^(["[]|\{(?!\{))/.test(source.text);
  const text = isJsonTemplate ? context.expand(source, jsonEncoder(source.text)) : context.expand(source);
  const json = expected.kind === 'literal' ? tryParseJson(text) : undefined;
  if (json === undefined && expected.kind === 'literal' && expected.isJson) {
    refuseUsage(`The expected value is not JSON once its variables are filled in: '${text}'.`);
  }
  const value = json === undefined ? text : json;
  return { value, text: typeof value === 'string' ? value : text };
}

/** Keeps the literal valid JSON whatever a variable holds. */
function jsonEncoder(template: string): (value: string, offset: number) => string {
  return (value, offset) => {
    const before = template.slice(0, offset).replace(/\{\{.*?\}\}|\\./gs, '');
    const outsideStrings = before.replace(/"[^"]*"/g, '');
    if (outsideStrings.includes('"')) return JSON.stringify(value).slice(1, -1);
    const standsAlone = /[[,:]\s*$/.test(before) && /^\{\{(?:(?!\}\}).)*\}\}\s*[,\]}]/s.test(template.slice(offset));
    return standsAlone && tryParseJson(value) === undefined ? JSON.stringify(value) : value;
  };
}
