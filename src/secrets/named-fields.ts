// Finds credentials by their names in any text, since a URL or a body also turns up cut short, in a message or in a log.
import { percentDecoded } from '../text/percent.js';
import { looksRandom } from './common-values.js';
import { isCredentialName, isDoubtfulName, nameEnding } from './credential-names.js';

export interface NamedField {
  /** Where its value is written. */
  start: number;
  end: number;
  value: string;
}

interface Notation {
  /** From the end of the name, which it captures by looking back, to the start of the value. */
  opening: RegExp;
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
/** In a URL or a form that stands by itself, nothing but `&` ends a value. */
const wholeParameter = /[^&\r\n]+/y;

const notations: Notation[] = [
  // JSON, and JSON inside a JSON string
  { opening: /(?<="([\w.$ -]{1,80}))"\s{0,80}:\s{0,80}"/y, value: inDoubleQuotes, decode: unescaped },
  { opening: /(?<="([\w.$ -]{1,80}))"\s{0,80}:\s{0,80}(?=\d)/y, value: /\d{4,}(?![.\w])/y },
  {
    opening: /(?<=(?:\\"|[{(,] ?)([\w.$-]{1,80}))(?:\\")?: ?\\"/y,
    value: /(?:[^"\\\n]{1,4096}|\\\\\\?.|\\[^"\\]){1,4096}/y,
    decode: (written) => unescaped(unescaped(written)),
  },
  // A query or a form, which may go on in the next line of a test file
  {
    opening: /(?<=(?:^[ \t]{0,40}|[?&#;"'])([\w.%[\]$-]{1,80}))=/my,
    value: /[^&\s"'<>\\=][^&\s"'<>\\]*/y,
    decode: percentDecoded,
    isUrl: true,
  },
  // GraphQL's arguments, and an object that a script has logged
  { opening: /(?<=[{(,]\s{0,80}(\w{1,80})): ?"/y, value: inDoubleQuotes, decode: unescaped },
  { opening: /(?<=[{(,]\s{0,80}'?([\w-]{1,80}))'?: ?'/y, value: /[^'\n]+/y },
  // A part of a multipart form that is no file
  {
    opening: /(?<=form-data; ?name="?([^"\r\n;]{1,80}))"?\r?\n(?:[\w-]{1,80}:.{0,200}\r?\n){0,8}\r?\n/iy,
    value: /(?!--)[^\r\n]+(?:\r?\n(?!--)[^\r\n]+){0,200}/y,
  },
  // XML
  { opening: /(?<=<(?:\w{1,40}:)?([\w.-]{1,80}))(?: [^<>]{0,300}[^/<>])?>/y, value: /[^<\n]{1,4096}(?=<\/)/y },
];

const template = /^(\{\{|\$\{|\s*$)/;
/** What an API says about a field, as in `"password": "must be longer"`. */
const complaint =
  /^(?=.{1,200}$)(?=.* )(?=.*\b(is|are|must|should|not|cannot|can't|too|required|invalid|expired|missing)\b)[\w ',.-]+$/i;

/** With `isSent` the text is a request's, in which a sentence is a passphrase. */
export function namedFieldsIn(text: string, isSent = false): NamedField[] {
  const fields: NamedField[] = [];
  nameEnding.lastIndex = 0;
  while (nameEnding.test(text)) {
    const field = fieldAt(text, nameEnding.lastIndex, isSent);
    if (!field) continue;
    fields.push(field);
    nameEnding.lastIndex = field.end;
  }
  return fields;
}

function fieldAt(text: string, nameEnd: number, isSent: boolean): NamedField | undefined {
  for (const { opening, value: usual, decode, isUrl } of notations) {
    opening.lastIndex = nameEnd;
    const name = opening.exec(text)?.[1];
    if (name === undefined) continue;
    const start = opening.lastIndex;
    const values = isUrl && isSent && !/^\s*[[{<-]/.test(text) ? wholeParameter : usual;
    values.lastIndex = start;
    const written = values.exec(text)?.[0];
    if (!written || template.test(written) || (!isSent && complaint.test(written))) return undefined;
    const value = decode?.(written) ?? written;
    const counts = isUrl && isDoubtfulName(name) ? isLikelyKey(value) : isCredentialName(name);
    return counts ? { start, end: start + written.length, value } : undefined;
  }
  return undefined;
}

/** Not a file's name, nor a record's UUID. */
function isLikelyKey(value: string): boolean {
  return value.length >= 20 && looksRandom(value) && !/\.\w{2,4}$|^[\da-f]{8}-[\da-f-]{27}$/i.test(value);
}
