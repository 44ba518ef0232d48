// A form body that is written out as text, on one line or on several.
import type { Dialect } from '../../model/dialect.js';
import { percentEncoded } from '../../text/percent.js';

export const formType = 'application/x-www-form-urlencoded';

export function joinFormLines(text: string): string {
  return text.replace(/\n[ \t]*(?=&)|(?<=&)[ \t]*\n[ \t]*/g, '');
}

/** JetBrains allows spaces around the `=` and `&` of a form. */
export function joinSpacedFormLines(text: string): string {
  const words = text.split(/([=&])/);
  return words
    .map((word, index) => (index > 0 ? word.trimStart() : word))
    .map((word, index) => (index < words.length - 1 ? word.trimEnd() : word))
    .join('');
}

export const encodeForm: Record<Dialect['formEncoding'], (text: string) => string> = {
  nothing: (text) => text,
  illegal: (text) => text.replace(/[^\w\-.~!$&'()*+,;=:@/?[\]%]+|%(?![\da-f]{2})/gi, percentEncoded),
  values: (text) =>
    text.replace(/=([^&]*)/g, (_, value: string) => {
      const encoded = value.replace(/[^\w\-.~% ]+|%(?![\da-f]{2})/gi, percentEncoded);
      return `=${encoded.replaceAll(' ', '+')}`;
    }),
};
