const crlf = (text: string) => text.replaceAll('\n', '\r\n');
const windows1252 = { '€': '\x80', '—': '\x97', '“': '\x93', '”': '\x94' };

/** The ways in which editors save the same text. */
export const savedForms: Record<string, (text: string) => Buffer> = {
  'UTF-8': (text) => Buffer.from(text),
  'UTF-8 with a BOM': (text) => Buffer.from(`\ufeff${text}`),
  CRLF: (text) => Buffer.from(crlf(text)),
  CR: (text) => Buffer.from(text.replaceAll('\n', '\r')),
  'mixed line ends': (text) => Buffer.from(text.replace(/\n/g, (end, offset) => (offset % 2 ? end : '\r\n'))),
  'UTF-16 LE': (text) => Buffer.from(`\ufeff${crlf(text)}`, 'utf16le'),
  'UTF-16 BE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  'UTF-16 LE with no BOM': (text) => Buffer.from(text, 'utf16le'),
  'UTF-16 BE with no BOM': (text) => Buffer.from(text, 'utf16le').swap16(),
  'Windows-1252': (text) =>
    Buffer.from(
      crlf(text).replace(/[€—“”]/g, (character) => windows1252[character]),
      'latin1',
    ),
};
