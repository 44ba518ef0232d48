// A form body that is written out as text, on one line or on several.
import type { Dialect } from '../model/dialect.js';
import { percentEncoded } from '../text/percent.js';

export const formType = 'application/x-www-form-urlencoded';

export function joinFormLines(text: string): string {
  return text.replace(/\n[ \t]*(?=&)|(?<=&)[ \t]*\n[ \t]*/g, '');
}

/**
 * JetBrains allows white space around each `&`, and around the `=` that ends a name. The function that this returns
 * takes the written pieces of one form in order, since a later `=` is a part of its value.
 */
export function spacedFormJoiner(): (text: string) => string {
  let isInValue = false;
  return (text) => {
    const words = text.split(/([=&])/);
    for (let index = 1; index < words.length; index += 2) {
      const endsField = words[index] === '&';
      if (isInValue && !endsField) continue;
      isInValue = !endsField;
      words[index - 1] = words[index - 1]?.trimEnd() ?? '';
      words[index + 1] = words[index + 1]?.trimStart() ?? '';
    }
    return words.join('');
  };
}

function encodedField(field: string): string {
  const [name = '', ...value] = field.split('=');
  return `${percentEncoded(name)}=${percentEncoded(value.join('='))}`;
}

export const encodeForm: Record<Dialect['formEncoding'], (text: string) => string> = {
  nothing: (text) => text,
  illegal: (text) => text.replace(/[^\w\-.~!$&'()*+,;=:@/?[\]%]+|%(?![\da-f]{2})/gi, percentEncoded),
  everything: (text) => text.split('&').map(encodedField).join('&'),
  values: (text) =>
    text.replace(/=([^&]*)/g, (_, value: string) => {
      const encoded = value.replace(/[^\w\-.~% ]+|%(?![\da-f]{2})/gi, percentEncoded);
      return `=${encoded.replaceAll(' ', '+')}`;
    }),
};
