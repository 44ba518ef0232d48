import { parseJson } from '../../json/parse.js';
import { jsonText } from '../../json/stringify.js';
import { Fault } from '../../model/fault.js';
import type { JsonObject } from '../../model/value.js';

/** Each text is one `name=value`, or a JSON object. No message quotes a text, since it may be a secret. */
export function readAssignments(texts: string[]): Map<string, string> {
  const values = new Map<string, string>();
  texts.forEach((text, index) => {
    const which = texts.length > 1 ? `Entry ${index + 1}` : 'The value';
    if (text.trimStart().startsWith('{')) {
      for (const [name, value] of Object.entries(readObject(text, which))) values.set(name, jsonText(value));
      return;
    }
    const equals = text.indexOf('=');
    const name = text.slice(0, Math.max(equals, 0)).trim();
    if (!/^\S+$/.test(name)) throw new Fault('usage', `${which} is neither name=value nor a JSON object.`);
    values.set(name, text.slice(equals + 1));
  });
  return values;
}

/** Splits a block of `name=value` lines, or one JSON object, into texts for `readAssignments`. */
export function assignmentsIn(block: string): string[] {
  if (block.trimStart().startsWith('{')) return [block];
  const lines = block.split(/\r?\n/).map((line) => line.trim());
  return lines.filter((line) => line !== '' && !line.startsWith('#'));
}

function readObject(text: string, which: string): JsonObject {
  try {
    return parseJson(text) as JsonObject;
  } catch {
    throw new Fault('usage', `${which} starts like a JSON object but is not valid JSON.`);
  }
}
