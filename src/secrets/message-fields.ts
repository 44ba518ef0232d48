// The values in a URL or a body that are worth hiding wherever else they turn up.
import { bufferOf } from '../message/body-text.js';
import { percentDecoded } from '../text/percent.js';
import { looksRandom } from './common-values.js';
import { nameEnding } from './credential-names.js';
import { namedFieldsIn } from './named-fields.js';

const tokenField =
  /(?:"(?:access|refresh|id)_?token"\s*:\s*"|(?:^|&)(?:access|refresh|id)_token=)([\w.~+/=%|:\\-]{8,})/gi;
/** A token response is small, and searching every large body would cost more than it finds. */
const largestBody = 256 * 1024;
/** A larger response is no key being issued. Its fields are still hidden where they stand. */
const largestIssuingBody = 32 * 1024;
const longestKey = 8192;
const marker = Buffer.from('oken');

/** One look that spares most small responses the two searches below. */
export function mayIssueSecret(body: Uint8Array): boolean {
  if (body.length > largestIssuingBody) return true;
  nameEnding.lastIndex = 0;
  return nameEnding.test(bufferOf(body).toString('latin1'));
}

/** The OAuth tokens in a JSON or form body, which are secrets before any header carries them. */
export function tokensIn(body: Uint8Array): string[] {
  const bytes = bufferOf(body);
  if (bytes.length > largestBody || !bytes.includes(marker)) return [];
  return [...bytes.toString().matchAll(tokenField)].map(([, token = '']) => unescaped(token));
}

export function fieldsSent(sent: Uint8Array | string): string[] {
  const text = endsOf(sent);
  // A parameter may itself hold JSON or a URL.
  const nested = /%(22|3F|26)/i.test(text)
    ? namedFieldsIn(percentDecoded(text), true).filter(({ value }) => looksRandom(value))
    : [];
  const values = [...namedFieldsIn(text, true), ...nested].map(({ value }) => value);
  return values
    .flatMap((value) => (value.includes('+') ? [value, value.replaceAll('+', ' ')] : value))
    .filter((value) => !value.includes('{{') && (value.length >= 6 || /^(?=.*\d)(?=.*\D).{4}/.test(value)));
}

/** A server also uses these names for labels and complaints, so only what looks like a key counts. */
export function fieldsReceived(body: Uint8Array): string[] {
  if (body.length > largestIssuingBody) return [];
  return namedFieldsIn(bufferOf(body).toString()).flatMap(({ value }) =>
    value.length <= longestKey && looksRandom(value) ? value : [],
  );
}

/** The fields of a large upload stand before or after its file. */
function endsOf(sent: Uint8Array | string): string {
  const part = (start: number, end?: number): string =>
    typeof sent === 'string' ? sent.slice(start, end) : bufferOf(sent).subarray(start, end).toString();
  return sent.length <= largestBody ? part(0) : `${part(0, largestBody / 2)}\n${part(-largestBody / 2)}`;
}

function unescaped(token: string): string {
  return token.replace(/\\(?:u([\da-f]{4})|(.)|$)/gi, (_, hex?: string, character = '') =>
    hex ? String.fromCharCode(Number.parseInt(hex, 16)) : character,
  );
}
