// Patterns in test files are written for Go's regexp package or for JavaScript. This reads both.
import { Fault, messageOf } from '../model/fault.js';

const posixClasses: Record<string, string> = {
  alnum: '0-9A-Za-z',
  alpha: 'A-Za-z',
  ascii: '\\x00-\\x7f',
  blank: '\\t ',
  cntrl: '\\x00-\\x1f\\x7f',
  digit: '0-9',
  graph: '!-~',
  lower: 'a-z',
  print: ' -~',
  punct: '!-\\/:-@\\[-`\\{-~',
  space: '\\t-\\r ',
  upper: 'A-Z',
  word: '\\w',
  xdigit: '0-9A-Fa-f',
};
const anchors: Record<string, string> = { '\\A': '^', '\\z': '$', '\\Z': '(?=\\n?$)' };

const escapeSyntax = String.raw`\\(?:[pPxu]\{[^}]*\}|[pP]\w|x[\da-fA-F]{2}|u[\da-fA-F]{4}|k<\w+>|0[0-7]{0,2}|.)`;
const classItems = new RegExp(String.raw`\[:\^?\w+:\]|${escapeSyntax}|.`, 'gsu');
const tokens = new RegExp(
  [
    String.raw`\\Q.*?(?:\\E|$)`,
    escapeSyntax,
    String.raw`\[\^?\]?(?:\[:\^?\w+:\]|\\.|[^\]\\])*\]`,
    String.raw`\(\?(?:[imsU]*(?:-[imsU]+)?[:)]|P?<\w+>|<?[=!])`,
    String.raw`(?:[*+?]|\{\d+(?:,\d*)?\})\??`,
    '.',
  ].join('|'),
  'gsu',
);

/** It changes no verdict, but makes a search of a long line that fails take quadratic time. */
const leadingAnything = /^(\(\?[imsU]+\))?\.\*\??(?![*+?{])/;

/** For telling whether a text matches. `flags` may hold `i`, `m`, `s` and `U`; `g` and `u` change nothing. */
export function compileGoRegex(pattern: string, flags = ''): RegExp {
  try {
    const unknown = /[^imsUgu]/.exec(flags);
    if (unknown) throw new Error(`unknown flag '${unknown[0]}'`);
    // Node 20 has no flags for a part of a pattern, so there each letter is given both its cases.
    const ignoresCase = (flags.includes('i') || /^\(\?[msU]*i[msU]*\)/.test(pattern)) && !/\(\?\w*-\w*i/.test(pattern);
    return new RegExp(translate(pattern.replace(leadingAnything, '$1'), flags, !ignoresCase), ignoresCase ? 'iu' : 'u');
  } catch (thrown) {
    const cause = messageOf(thrown).split(': ').at(-1)?.toLowerCase();
    throw new Fault('usage', `'${pattern}' is not a valid regular expression: ${cause}.`);
  }
}

/** For JSON Schema, whose patterns are JavaScript's. One that is not valid as such is read as Go's. */
export function compileEcmaRegex(pattern: string): RegExp {
  return tryUnicodeRegex(pattern.replace(leadingAnything, '$1')) ?? compileGoRegex(pattern);
}

function tryUnicodeRegex(source: string): RegExp | undefined {
  try {
    return new RegExp(source, 'u');
  } catch {
    return undefined;
  }
}

function translate(pattern: string, initialFlags: string, spellsCases: boolean): string {
  const outerFlags: string[] = [];
  let flags = initialFlags;
  return pattern.replace(tokens, (token) => {
    if (token === ')') flags = outerFlags.pop() ?? flags;
    if (!token.startsWith('(')) return translateAtom(token, spellsCases ? flags : flags.replaceAll('i', ''));
    const [, on, off = '', end] = /^\(\?([imsU]*)(?:-(\w+))?([:)])$/.exec(token) ?? [];
    if (end !== ')') outerFlags.push(flags);
    if (end === undefined) return token.replace('?P<', '?<');
    flags = [...(flags + on)].filter((flag) => !off.includes(flag)).join('');
    return end === ':' ? '(?:' : '';
  });
}

function translateAtom(token: string, flags: string): string {
  if (token === '.') return flags.includes('s') ? '[^]' : '[^\\n]';
  if (token === '^') return flags.includes('m') ? '(?<=^|\\n)' : token;
  if (token === '$') return flags.includes('m') ? '(?=\\n|$)' : token;
  if (token === '|' || token === ')' || token === '[' || token === '\\') return token;
  if (/^[*+?]|^\{\d/.test(token)) {
    if (!flags.includes('U')) return token;
    return token.length > 1 && token.endsWith('?') ? token.slice(0, -1) : `${token}?`;
  }
  if (token.startsWith('\\Q')) {
    return [...token.slice(2).replace(/\\E$/, '')].map((char) => anyCase(literal(char), flags)).join('');
  }
  if (token.startsWith('\\')) return anchors[token] ?? translateEscape(token);
  return token.startsWith('[') ? translateClass(token, flags) : anyCase(literal(token), flags);
}

function translateEscape(token: string): string {
  const [, letter = '', rest = ''] = /^\\(.)\{?(.*?)\}?$/su.exec(token) ?? [];
  if (letter === 'p' || letter === 'P') {
    const name = rest.replace('^', '');
    const property = name.includes('=') || tryUnicodeRegex(`\\p{${name}}`) ? name : `Script=${name}`;
    return `\\${(letter === 'P') === rest.startsWith('^') ? 'p' : 'P'}{${property}}`;
  }
  if (token.startsWith('\\x{')) return `\\u{${rest}}`;
  if (letter === '0') return literal(String.fromCharCode(Number.parseInt(`0${rest}`, 8)));
  if (letter === 'a') return '\\x07';
  return /[a-z\d]/i.test(letter) ? token : literal(letter);
}

function translateClass(token: string, flags: string): string {
  const negated = token[1] === '^';
  const items = token.slice(negated ? 2 : 1, -1).match(classItems) ?? [];
  const isSet = (item: string | undefined): boolean => item === undefined || /^\\[dswp]|^\[:/i.test(item);
  let members = items
    .map((item, at) => {
      if (item === '-') return isSet(items[at - 1]) || isSet(items[at + 1]) ? '\\-' : item;
      if (item.startsWith('[:')) return posixClass(item);
      return item.startsWith('\\') ? translateEscape(item) : literal(item);
    })
    .join('');
  if (flags.includes('i')) members += otherCases(members);
  return `[${negated ? '^' : ''}${members}]`;
}

function posixClass(item: string): string {
  const name = item.replace(/\W/g, '');
  if (!Object.hasOwn(posixClasses, name)) throw new Error(`unknown class ${item}`);
  const members = posixClasses[name] ?? '';
  return item[2] === '^' ? `${charactersMatching(`[^${members}]`, 0x80)}\\x80-\\u{10ffff}` : members;
}

function anyCase(member: string, flags: string): string {
  return flags.includes('i') ? `[${member}${otherCases(member)}]` : member;
}

/** Covers the Latin, Greek and Cyrillic letters. */
function otherCases(members: string): string {
  return charactersMatching(`[${members}]`, 0x530, 'i');
}

function charactersMatching(set: string, below: number, flags = ''): string {
  const all = String.fromCharCode(...Array(below).keys());
  return (all.match(new RegExp(set, `gu${flags}`)) ?? []).map(literal).join('');
}

function literal(char: string): string {
  return /[a-z]/i.test(char) ? char : `\\u{${char.codePointAt(0)?.toString(16)}}`;
}
