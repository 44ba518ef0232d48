// Encoders differ in what they escape and how, so the text is decoded and searched for the plain secret.
import type { Needles, OnFound } from './needles.js';

interface Escaping {
  pattern: RegExp;
  decode(written: string): string;
}

const backslashed: Record<string, string> = { n: '\n', r: '\r', t: '\t', b: '\b', f: '\f' };
const entities: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

const fromHex = (digits: string): string => String.fromCharCode(Number.parseInt(digits, 16));

function fromEntity(written: string): string {
  if (written[1] !== '#') return entities[written.slice(1, -1)] ?? written;
  const code = Number(written.slice(2, -1).replace(/^x/i, '0x'));
  return code <= 0x10ffff ? String.fromCodePoint(code) : written;
}

/** Percent-decoding and Base64 give bytes, one character each. */
const escapings: Escaping[] = [
  { pattern: /%[\da-f]{2}/gi, decode: (written) => fromHex(written.slice(1)) },
  // In a form, `+` is a space.
  { pattern: /\+|%[\da-f]{2}/gi, decode: (written) => (written === '+' ? ' ' : fromHex(written.slice(1))) },
  {
    pattern: /\\(?:u[\da-fA-F]{4}|x[\da-fA-F]{2}|["'\\/nrtbf])/g,
    decode: (written) =>
      written.length > 2 ? fromHex(written.slice(2)) : (backslashed[written.charAt(1)] ?? written.charAt(1)),
  },
  { pattern: /&(?:amp|lt|gt|quot|apos|#\d{1,7}|#[xX][\da-fA-F]{1,6});/g, decode: fromEntity },
  // Base64 is often wrapped.
  { pattern: /\r?\n(?<=[\w+/-]{60}\r?\n)/g, decode: () => '' },
];

const mayBeEscaped = /[%+\\&\n]/;
const base64Run = /[\w+/-]{6,}/g;
/** Anything shorter turns up by chance when ordinary words are decoded. */
export const shortestInBase64 = 4;
/** As in a JSON string inside a form value. */
const layers = 2;

/** Finds needles as they are, escaped, or in Base64. `shortest` is the length of the shortest needle. */
export function findEncoded(text: string, needles: Needles, shortest: number, onFound: OnFound, layer = 0): void {
  if (text.length < shortest) return;
  needles.find(text, onFound);
  findInBase64(text, needles, shortest, onFound);
  if (layer === layers || !mayBeEscaped.test(text)) return;
  let previous = text;
  for (const escaping of escapings) {
    const decoded = text.replace(escaping.pattern, escaping.decode);
    if (decoded === text || decoded === previous) continue;
    previous = decoded;
    let origins: Uint32Array | undefined;
    const traceBack: OnFound = (start, end) => {
      origins ??= originsOf(text, escaping, decoded.length);
      onFound(origins[start] ?? 0, origins[end] ?? text.length);
    };
    findEncoded(decoded, needles, shortest, traceBack, layer + 1);
  }
}

/** For each offset in the decoded text, the offset in `text` that it came from. */
function originsOf(text: string, escaping: Escaping, decodedLength: number): Uint32Array {
  const origins = new Uint32Array(decodedLength + 1);
  let from = 0;
  let to = 0;
  for (const match of text.matchAll(escaping.pattern)) {
    while (from < match.index) origins[to++] = from++;
    for (let count = escaping.decode(match[0]).length; count > 0; count--) origins[to++] = from;
    from += match[0].length;
  }
  while (to <= decodedLength) origins[to++] = from++;
  return origins;
}

function findInBase64(text: string, needles: Needles, shortest: number, onFound: OnFound): void {
  base64Run.lastIndex = 0;
  for (let match = base64Run.exec(text); match; match = base64Run.exec(text)) {
    const run = match[0];
    // The encoded part need not start where the run does, as in a URL's path.
    for (let skip = 0; skip < 4 && (run.length - skip) * 3 >= shortest * 4; skip++) {
      const offset = match.index + skip;
      needles.find(Buffer.from(run.slice(skip), 'base64').toString('latin1'), (start, end) => {
        if (end - start < shortestInBase64) return;
        onFound(offset + Math.floor((start * 4) / 3), offset + Math.ceil((end * 4) / 3));
      });
    }
  }
}
