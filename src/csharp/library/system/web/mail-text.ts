// Reads an e-mail address as `MailAddress` does: from its end, with comments and spaces around each part.

export interface MailParts {
  name: string;
  user: string;
  host: string;
}

const comment = String.raw`\((?:[^()\\]|\\.|\((?:[^()\\]|\\.)*\))*\)`;
const gap = `(?:[ \\t]|${comment})*`;
const atom = "[\\w!#$%&'*+/=?^`{|}~\\x80-\\uffff-]+";
const dotted = `${atom}(?:\\.${atom})*\\.?`;
const quoted = String.raw`"(?:[^"\\\r\n]|\\.)*"`;
const address = `(${dotted}|${quoted})${gap}@${gap}(${dotted}|\\[[^[\\]\\\\]*\\])${gap}`;
const bracketed = new RegExp(`^(.*?)<${gap}${address}>${gap}$`);
/** A name ends at a space, a comment or a quote. */
const bare = new RegExp(`^(|${quoted}|.*?(?:[ \\t)]|(?=")))${address}$`);
const onlyGap = new RegExp(`^${gap}$`);

export function readMailParts(text: string): MailParts | undefined {
  const [, before = '', user, host] = bracketed.exec(text) ?? bare.exec(text) ?? [];
  if (!user || !host) return undefined;
  return { name: onlyGap.test(before) ? '' : before.trim().replace(/^"(.*)"$/, '$1'), user, host };
}
