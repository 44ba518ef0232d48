/** Unlike `encodeURIComponent`, it does not throw on half a surrogate pair. */
export function percentEncoded(text: string): string {
  return encodeURIComponent(text.toWellFormed());
}

/** Unlike `decodeURIComponent`, it does not throw on a stray `%`. */
export function percentDecoded(text: string): string {
  return text.replace(/(?:%[\da-f]{2})+/gi, (run) => Buffer.from(run.replaceAll('%', ''), 'hex').toString());
}
