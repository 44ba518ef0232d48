import { bufferOf } from '../text/body-text.js';

const tokenField =
  /(?:"(?:access|refresh|id)_?token"\s*:\s*"|(?:^|&)(?:access|refresh|id)_token=)([\w.~+/=%|:\\-]{8,})/gi;
/** A token response is small, and searching every large body would cost more than it finds. */
const largestBody = 256 * 1024;
const marker = Buffer.from('oken');

/** The OAuth tokens in a JSON or form body, which are secrets before any header carries them. */
export function tokensIn(body: Uint8Array): string[] {
  const bytes = bufferOf(body);
  if (bytes.length > largestBody || !bytes.includes(marker)) return [];
  return [...bytes.toString().matchAll(tokenField)].map(([, token = '']) => unescaped(token));
}

function unescaped(token: string): string {
  return token.replace(/\\(?:u([\da-f]{4})|(.)|$)/gi, (_, hex?: string, character = '') =>
    hex ? String.fromCharCode(Number.parseInt(hex, 16)) : character,
  );
}
