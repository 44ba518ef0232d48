import { jsonText } from '../../json/stringify.js';
import { isContainer } from '../../json/values.js';
import type { Json } from '../../model/value.js';
import type { Node } from '../document/node.js';

const javaClasses: Record<string, string> = {
  Lower: 'a-z',
  Upper: 'A-Z',
  Alpha: 'a-zA-Z',
  Digit: '0-9',
  Alnum: 'a-zA-Z0-9',
  XDigit: '0-9a-fA-F',
  Punct: '!-/:-@\\[-`{-~',
  Graph: '!-~',
  Print: ' -~',
  Blank: ' \\t',
  Space: '\\s',
};

/** What documents write and ajv would not read as it is meant. */
export const adapters: Record<string, (written: Json, schema: Node) => Json> = {
  // YAML reads a bare `null` in a list of types as a value, and Swagger 2.0 has a type for files.
  type: (written) => {
    if (Array.isArray(written)) return written.map((type) => type ?? 'null');
    return written === 'file' ? 'string' : written;
  },
  // It also reads `200` and `true` as no texts.
  enum: (written, schema) => {
    if (!Array.isArray(written) || schema.text('type') !== 'string') return written;
    return written.map((each) => (each === null || isContainer(each) ? each : jsonText(each)));
  },
  // Java's generators copy its classes, such as `\p{Alnum}`.
  pattern: (written) => {
    if (typeof written !== 'string') return written;
    let isInClass = false;
    return written.replace(/\\p\{(\w+)\}|\\.|[[\]]/gs, (token, name = '') => {
      if (token.length === 1) isInClass = token === '[';
      const members = Object.hasOwn(javaClasses, name) ? javaClasses[name] : undefined;
      if (members === undefined) return token;
      return isInClass ? members : `[${members}]`;
    });
  },
};
