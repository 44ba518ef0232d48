export type Tone = 'plain' | 'good' | 'bad' | 'warning' | 'faint' | 'strong' | 'place';

/** Marks up one piece of printable text. Everything in a line passes through it, so it may also escape. */
export type Paint = (tone: Tone, text: string) => string;

const ansiCodes: Record<Tone, string> = {
  plain: '',
  good: '32',
  bad: '31',
  warning: '33',
  faint: '2',
  strong: '1',
  place: '36',
};

export const noPaint: Paint = (_, text) => text;

export const ansiPaint: Paint = (tone, text) =>
  tone === 'plain' || text === '' ? text : `\x1b[${ansiCodes[tone]}m${text}\x1b[0m`;
