// A text body goes out in the charset that its Content-Type names.
import type { Span } from '../../../../model/span.js';
import { percentDecoded } from '../../../../text/percent.js';
import type { RequestRun } from '../../state.js';
import type { Chunk } from './included-file.js';

const beyondAscii = /[^\0-\x7f]/u;

/** Undefined for UTF-8, which needs no work. */
export function otherCharsetIn(contentType: string): string | undefined {
  const charset = /;\s*charset\s*=\s*"?([^\s";]+)/i.exec(contentType)?.[1];
  return charset === undefined || /^utf-?8$/i.test(charset) ? undefined : charset;
}

/** Included files stay as they are. In a form, the charset holds for the bytes behind `%`. */
export async function inCharset(
  requestRun: RequestRun,
  chunks: Chunk[],
  { charset, span, isForm }: { charset: string; span: Span; isForm: boolean },
): Promise<Chunk[]> {
  const texts = chunks.filter((chunk) => typeof chunk === 'string');
  const isWide = /^(?:utf-?(?:16|32)|ucs)/i.test(charset);
  if (!isWide && !texts.some((text) => beyondAscii.test(text))) return chunks;
  const { default: iconv } = await import('iconv-lite');
  const fallBack = (cause: string): Chunk[] => {
    const hint = "Name 'charset=utf-8', or send a file that is saved in that charset with '< ./file'.";
    requestRun.warn({ severity: 'warning', message: `${cause}, so this body is sent as UTF-8.`, span, hint });
    return chunks;
  };
  if (!iconv.encodingExists(charset) || /^(?:hex|base64)$/i.test(charset)) {
    return fallBack(`tprun cannot write the charset '${charset}'`);
  }
  const fits = (text: string): boolean => iconv.decode(iconv.encode(text, charset), charset) === text;
  const lost = [...(texts.find((text) => !fits(text)) ?? '')].find((character) => !fits(character));
  if (lost !== undefined) return fallBack(`The charset '${charset}' has no '${lost}'`);
  const escaped = (text: string): string =>
    iconv.encode(text, charset).toString('hex').toUpperCase().replace(/../g, '%$&');
  return chunks.map((chunk, index) => {
    if (typeof chunk !== 'string') return chunk;
    if (isForm) return chunk.replace(/[^\0-\x7f]+/g, escaped);
    return iconv.encode(chunk, charset, index === 0 ? {} : { addBOM: false });
  });
}

/** Undoes the percent-encoding of all but ASCII, for a form that is then encoded in another charset. */
export function withLettersDecoded(form: string): string {
  return form.replace(/(?:%[89a-f][\da-f])+/gi, percentDecoded);
}

/** A part names its own charset, but the text of all parts is written in one. */
export function warnOfPartCharsets(requestRun: RequestRun, chunks: Chunk[], span: Span): void {
  for (const part of chunks.flatMap((chunk) => (typeof chunk === 'string' ? chunk.split('\r\n--') : []))) {
    const gap = part.indexOf('\r\n\r\n');
    const charset = gap === -1 ? undefined : otherCharsetIn(part.slice(0, gap));
    if (!charset || !beyondAscii.test(part.slice(gap))) continue;
    const hint = "Put the part's text in a file that is saved in that charset, and write '< ./file'.";
    requestRun.warn({
      severity: 'warning',
      message: `A part that names the charset '${charset}' is sent as UTF-8.`,
      span,
      hint,
    });
  }
}
