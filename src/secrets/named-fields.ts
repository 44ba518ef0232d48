// Finds credentials by their names in any text, since a URL or a body also turns up cut short, in a message or in a log.
import { percentDecoded } from '../text/percent.js';
import { looksRandom } from './common-values.js';
import { credentialWord, isCredentialName, isDoubtfulName } from './credential-names.js';

export interface NamedField {
  /** Where its value is written. */
  start: number;
  end: number;
  value: string;
}

interface Notation {
  /** Up to where the value starts. Its last group is the name. */
  name: RegExp;
  /** Sticky. */
  value: RegExp;
  decode?(written: string): string;
  isUrl?: boolean;
}

const backslashed: Record<string, string> = { n: '\n', r: '\r', t: '\t', b: '\b', f: '\f' };
const unescaped = (written: string): string =>
  written.replace(/\\(?:u([\da-f]{4})|(.))/gi, (_, hex?: string, character = '') =>
    hex ? String.fromCharCode(Number.parseInt(hex, 16)) : (backslashed[character] ?? character),
  );
const inDoubleQuotes = /(?:[^"\\\n]{1,4096}|\\.){1,4096}/y;

const notations: Notation[] = [
  // A query or a form
  {
    name: /(?:^|[?&#;"'])([\w.%[\]$-]{1,80})=/gm,
    value: /[^&\s"'<>\\=][^&\s"'<>\\]*/y,
    decode: percentDecoded,
    isUrl: true,
  },
  // JSON, and JSON inside a JSON string
  { name: /"([\w.$ -]{1,80})"\s{0,80}:\s{0,80}"/g, value: inDoubleQuotes, decode: unescaped },
  { name: /"([\w.$ -]{1,80})"\s{0,80}:\s{0,80}(?=\d)/g, value: /\d{4,}(?![.\w])/y },
  {
    name: /(?:\\"|[{(,] ?)([\w.$-]{1,80})(?:\\")?: ?\\"/g,
    value: /(?:[^"\\\n]{1,4096}|\\\\\\?.|\\[^"\\]){1,4096}/y,
    decode: (written) => unescaped(unescaped(written)),
  },
  // GraphQL's arguments, and an object that a script has logged
  { name: /[{(,]\s{0,80}(\w{1,80}): ?"/g, value: inDoubleQuotes, decode: unescaped },
  { name: /[{(,]\s{0,80}'?([\w-]{1,80})'?: ?'/g, value: /[^'\n]+/y },
  // A part of a multipart form that is no file
  {
    name: /form-data; ?name="?([^"\r\n;]{1,80})"?\r?\n(?:[\w-]{1,80}:.{0,200}\r?\n){0,8}\r?\n/gi,
    value: /(?!--)[^\r\n]+(?:\r?\n(?!--)[^\r\n]+){0,200}/y,
  },
  // XML
  { name: /<(?:\w{1,40}:)?([\w.-]{1,80})(?: [^<>]{0,300}[^/<>])?>(?=[^<\n]{1,4096}<\/)/g, value: /[^<]+/y },
];

/** A template, or what an API says about a field: `"password": "must be longer"`. */
const noCredential = /^(\{\{|\$\{|\s*$)|^[A-Za-z][a-z']*( [\w',-]+){2,}[.!]?$/;

/** With `isSent` the text is a request's, in which a sentence is a passphrase. */
export function namedFieldsIn(text: string, isSent = false): NamedField[] {
  const fields: NamedField[] = [];
  if (!credentialWord.test(text)) return fields;
  for (const notation of notations) {
    const { name: names, value: values } = notation;
    names.lastIndex = 0;
    for (let match = names.exec(text); match; match = names.exec(text)) {
      const name = match[1] ?? '';
      if (!credentialWord.test(`${name}=`)) continue;
      const isSure = isCredentialName(name);
      if (!isSure && !(notation.isUrl && isDoubtfulName(name))) continue;
      const start = names.lastIndex;
      values.lastIndex = start;
      const written = values.exec(text)?.[0];
      if (!written) continue;
      if (noCredential.test(written) && !(isSent && /^\w/.test(written))) continue;
      const value = notation.decode?.(written) ?? written;
      if (!isSure && !isLikelyKey(value)) continue;
      names.lastIndex = start + written.length;
      fields.push({ start, end: names.lastIndex, value });
    }
  }
  return fields;
}

/** Not a file's name, nor a record's UUID. */
function isLikelyKey(value: string): boolean {
  return value.length >= 20 && looksRandom(value) && !/\.\w{2,4}$|^[\da-f]{8}-[\da-f-]{27}$/i.test(value);
}
