// Tells the code of a C# text from its comments and strings.

interface Literal {
  start: number;
  end: number;
}

interface Outline {
  /** As long as the text. Comments are spaces, a string is a run of `"`, and a hole's braces are parentheses. */
  code: string;
  /** The strings that are not interpolated. */
  strings: Literal[];
}

const opening = /\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|'(?:\\.[^'\n]*|[^'\\\n])'|([$@]*)("{3,}|")|[{}]/g;
const deepestHole = 50;

export function outlineOf(text: string): Outline {
  const code = text.split('');
  const strings: Literal[] = [];

  /** Reads to the brace that closes a hole, or to the end. */
  function readCode(from: number, holes: number): number {
    for (let at = from, depth = 0; ; ) {
      opening.lastIndex = at;
      const found = opening.exec(text);
      if (!found) return text.length;
      const { 0: token, 1: prefix = '', 2: quotes, index } = found;
      at = index + token.length;
      if (quotes) at = readString(index, prefix, quotes, holes);
      else if (token === '{') depth++;
      else if (token !== '}') code.fill(token.startsWith('/') ? ' ' : '"', index, at);
      else if (depth-- === 0 && holes > 0) return index;
    }
  }

  function readString(start: number, prefix: string, quotes: string, holes: number): number {
    const [isRaw, isVerbatim] = [quotes.length > 1, prefix.includes('@')];
    const hasHoles = prefix.includes('$') && !isRaw && holes < deepestHole;
    let at = start + prefix.length + quotes.length;
    let piece = start;
    while (at < text.length) {
      const pair = text.slice(at, at + 2);
      if (!isRaw && (isVerbatim ? pair === '""' : pair.startsWith('\\'))) at += 2;
      else if (text.startsWith(quotes, at) || (pair.startsWith('\n') && !isRaw && !isVerbatim)) break;
      else if (hasHoles && pair === '{{') at += 2;
      else if (hasHoles && pair.startsWith('{')) {
        code.fill('"', piece, at)[at] = '(';
        at = readCode(at + 1, holes + 1);
        code.fill(')', at, ++at);
        piece = at;
      } else at++;
    }
    const end = Math.min(at + quotes.length, text.length);
    code.fill('"', piece, end);
    if (!prefix.includes('$')) strings.push({ start, end });
    return end;
  }

  readCode(0, 0);
  return { code: code.join(''), strings };
}
