// What `Parse` and `TryParse` of each header value accept, and the encoding of names beyond ASCII.

export const token = "[\\w!#$%&'*+.^`|~-]+";
const quoted = String.raw`"(?:[^"\\]|\\.)*"`;
const pair = `${token}(?:\\s*=\\s*(?:${token}|${quoted}))?`;
const parameters = `(?:\\s*;\\s*${pair})*`;
const mediaType = `${token}\\s*/\\s*${token}${parameters}`;
const directive = `(?!(?:max-age|s-maxage|min-fresh)\\b(?!\\s*=\\s*\\d+\\s*(?:,|$)))${pair}`;

const grammars: Record<string, string> = {
  NameValueHeaderValue: pair,
  MediaTypeHeaderValue: mediaType,
  MediaTypeWithQualityHeaderValue: mediaType,
  StringWithQualityHeaderValue: `${token}(?:\\s*;\\s*q\\s*=\\s*(?:0(?:\\.\\d*)?|1(?:\\.0*)?))?`,
  ContentDispositionHeaderValue: token + parameters,
  AuthenticationHeaderValue: `${token}(?:\\s.*)?`,
  EntityTagHeaderValue: `(?:W/\\s*)?${quoted}`,
  ProductInfoHeaderValue: `${token}(?:\\s*/\\s*${token})?|\\(.*\\)`,
  CacheControlHeaderValue: `[\\s,]*(?:${directive}\\s*(?:,[\\s,]*|$))*`,
  RetryConditionHeaderValue: '\\d+|.*\\d:\\d\\d?:\\d.*',
};

export function fitsGrammar(typeName: string, text: string): boolean {
  return !/[\r\n]/.test(text) && new RegExp(`^(?:${grammars[typeName] ?? '.*'})$`, 'i').test(text.trim());
}

/** A name beyond ASCII becomes a MIME word, as in mail. */
export function encodedWord(text: string): string {
  if (!/\P{ASCII}/u.test(text)) return text;
  return `=?utf-8?B?${Buffer.from(text.replace(/^"(.*)"$/, '$1')).toString('base64')}?=`;
}

export function decodedWord(text: string): string {
  const base64 = /^"=\?utf-8\?B\?([^?]*)\?="$/i.exec(text)?.[1];
  return base64 === undefined ? text : Buffer.from(base64, 'base64').toString();
}
