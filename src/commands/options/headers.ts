import type { Header } from '../../model/exchange.js';
import { refuseUsage } from '../../model/fault.js';

/** Each line of each text is one `Name: value`, and the last of a name counts. No message quotes what may be a secret. */
export function readHeaders(texts: string[]): Header[] {
  const lines = texts.flatMap((text) => text.trim().split(/\s*\n\s*/));
  const headers = new Map<string, Header>();
  lines.forEach((line, index) => {
    const which = lines.length > 1 ? `Entry ${index + 1}` : 'The value';
    const [, name, value = ''] = /^([\w!#$%&'*+.^`|~-]+)[ \t]*:(?!\/\/)(.*)$/s.exec(line) ?? [];
    if (name === undefined) refuseUsage(`${which} is not a header such as 'X-Tenant: north'.`);
    if (/(?!\t)\p{Cc}/u.test(value)) refuseUsage(`The value of '${name}' holds a control character.`);
    headers.set(name.toLowerCase(), [name, value.trim()]);
  });
  return [...headers.values()];
}
