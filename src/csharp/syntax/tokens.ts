export interface Token {
  text: string;
  start: number;
  end: number;
}

/** Splits text that the grammar cannot read yet. Comments are tokens too. */
export const tokenPattern =
  /\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|\$*("{3,})[\s\S]*?\1|(?:\$@|@\$?)"(?:[^"]|"")*"|\$?"(?:[^"\\\n]|\\.)*"?|'(?:[^'\\\n]|\\.)*'|[\p{L}\p{N}_]+|=>|[=!<>]=|\S/gu;

const withHoles = /\$"(?:[^"\\\n{]|\\.|\{\{|\{(?:[^{}"\n]|"(?:[^"\\\n]|\\.)*")*\})*"/;
const wholeToken = new RegExp(`${withHoles.source}|${tokenPattern.source}`, 'gu');

export function matchAt(pattern: RegExp, text: string, offset: number): Token | undefined {
  pattern.lastIndex = offset;
  const found = pattern.exec(text);
  return found ? { text: found[0], start: found.index, end: pattern.lastIndex } : undefined;
}

/** The next token that is no comment. An interpolated string is one token, with the strings in its holes. */
export function tokenAfter(text: string, offset: number): Token | undefined {
  let token = matchAt(wholeToken, text, offset);
  while (token && /^\/[/*]/.test(token.text)) token = matchAt(wholeToken, text, token.end);
  return token;
}
