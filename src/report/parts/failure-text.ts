import type { Failure, TestResult } from '../../model/result.js';
import { exchangeLine } from './exchange-text.js';
import { noPaint, type Paint, type Tone } from './paint.js';
import { isPlaced, placeText } from './places.js';
import { linesWithin, oneLine, type Room, startOfText } from './printable.js';
import { sourceFrame } from './source-frame.js';
import { streamLines } from './stream-text.js';

export interface FailureLook {
  paint: Paint;
  width: number;
  /** Source lines on each side of the one that failed. */
  context: number;
  /** For each value. */
  room: Room;
}

export const plainLook: FailureLook = { paint: noPaint, width: 160, context: 0, room: { characters: 2000, lines: 40 } };

const streamRoom: Room = { characters: 1200, lines: 10 };
const shownCallers = 5;
const sharedLead = 40;
const diffTones: Record<string, Tone> = { '-': 'good', '+': 'bad' };

/** Each failure with its place and source, then the request that the test judged. */
export function failureLines(test: TestResult, look: FailureLook): string[] {
  const { paint } = look;
  const lines = test.failures.flatMap((failure, index) => [
    ...(index > 0 ? [''] : []),
    ...(isPlaced(failure.span)
      ? [`  ${paint('faint', '-->')} ${paint('place', oneLine(placeText(failure.span)))}`]
      : []),
    ...frameLines(failure, look),
    ...explanationLines(failure, look).map((line) => `  ${line}`),
  ]);
  if (test.exchange) lines.push(`  ${paint('faint', exchangeLine(test.exchange))}`);
  const stream = test.exchange?.detail?.stream;
  if (stream) lines.push(...streamLines(stream, streamRoom).map((line) => `    ${paint('faint', line)}`));
  return lines;
}

export function frameLines(failure: Failure, look: FailureLook): string[] {
  return failure.excerpt ? sourceFrame(failure.excerpt, failure.span, look) : [];
}

export function explanationLines(failure: Failure, look: FailureLook): string[] {
  return [
    ...messageLines(failure, look),
    ...valueLines(failure, look),
    ...diffLines(failure, look),
    ...adviceLines(failure, look),
  ];
}

export function messageLines(failure: Failure, look: FailureLook): string[] {
  return labelled('', failure.message, 'plain', look);
}

export function valueLines({ expected, actual, diff }: Failure, look: FailureLook): string[] {
  // Beside a diff, the values only give the gist.
  const room = diff ? { characters: 200, lines: 1 } : look.room;
  const shown = fromFirstDifference({ expected, actual }, room);
  const side = (label: string, value: string | undefined, tone: Tone): string[] =>
    value === undefined ? [] : labelled(label, value, tone, { ...look, room });
  if (diff && [expected, actual].some((value) => value?.includes('\n'))) return [];
  return [...side('expected: ', shown.expected, 'good'), ...side('  actual: ', shown.actual, 'bad')];
}

type Values = Pick<Failure, 'expected' | 'actual'>;

/** Two long values are shown from just before their first difference, which might otherwise be cut off. */
export function fromFirstDifference({ expected, actual }: Values, room: Room): Values {
  const from = skippableStart(expected ?? '', actual ?? '', room);
  return from > 0 ? { expected: `…${expected?.slice(from)}`, actual: `…${actual?.slice(from)}` } : { expected, actual };
}

function skippableStart(expected: string, actual: string, room: Room): number {
  let same = 0;
  let lines = 1;
  while (same < expected.length && expected[same] === actual[same]) if (expected[same++] === '\n') lines++;
  if (same < room.characters / 2 && lines <= room.lines) return 0;
  return startOfText(expected, Math.max(same - Math.min(sharedLead, Math.floor(room.characters / 3)), 0)).length;
}

export function diffLines({ diff }: Failure, { paint, room }: FailureLook): string[] {
  if (!diff) return [];
  const lines = linesWithin(diff.trimEnd(), { characters: room.characters * 2, lines: room.lines * 2 });
  return ['- expected', '+ actual', '', ...lines].map((line) => paint(diffTones[line.charAt(0)] ?? 'faint', line));
}

export function adviceLines({ hint, turn, documented, callers = [] }: Failure, look: FailureLook): string[] {
  // The last caller is the user's own test, so it is the middle that goes.
  const places = callers.map(placeText);
  if (places.length > shownCallers) places.splice(shownCallers - 2, places.length - shownCallers + 1, '…');
  return [
    ...(documented ? labelled('documented at ', placeText(documented), 'place', look) : []),
    ...(turn ? labelled('in ', turn, 'place', look) : []),
    ...places.flatMap((place) => labelled('called from ', place, 'place', look)),
    ...(hint ? labelled('hint: ', hint, 'warning', look) : []),
  ];
}

function labelled(label: string, text: string, tone: Tone, { paint, room }: FailureLook): string[] {
  const indent = ' '.repeat(label.length);
  return linesWithin(text, room).map(
    (line, index) => (index === 0 ? paint('plain', label) : indent) + paint(tone, line),
  );
}
