// The words that name a part of a response. They are read when a file loads, and again once variables are filled in.

export const subjectWords = ['status', 'body', 'header', 'duration', 'jsonpath'];

const wholeWords = new Map<string, 'status' | 'body' | 'duration'>([
  ['status', 'status'],
  ['body', 'body'],
  ['duration', 'duration'],
  // A single request is its own percentiles.
  ['p50', 'duration'],
  ['p95', 'duration'],
  ['p99', 'duration'],
]);

export interface Term {
  /** `bare` is a word that is not known, which is a path in the body. */
  kind: 'status' | 'body' | 'duration' | 'header' | 'path' | 'bare';
  /** Where the header's name or the path stands in the text, without quotes. */
  from: number;
  to: number;
}

export function readTerm(text: string): Term {
  const to = text.length;
  const whole = wholeWords.get(text);
  if (whole) return { kind: whole, from: to, to };
  const operand = /^(header|jsonpath)\s+(["']?)(.*)\2$|^header\[\s*(["']?)(.*)\4\s*\]$/ds.exec(text);
  const [start, end] = operand?.indices?.[3] ?? operand?.indices?.[5] ?? [0, to];
  if (operand) return { kind: operand[1] === 'jsonpath' ? 'path' : 'header', from: start, to: end };
  const prefix = /^body(?:\.|(?=\[))/.exec(text)?.[0];
  return { kind: prefix || isJsonPath(text) ? 'path' : 'bare', from: prefix?.length ?? 0, to };
}

export function isJsonPath(path: string): boolean {
  return /^\$(?:$|\s*[.[])/.test(path);
}
