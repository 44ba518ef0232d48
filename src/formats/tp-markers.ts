import type { Script } from '../model/suite.js';
import { nearestName } from '../text/nearest.js';
import type { Line } from './lines.js';
import { quoted, refuse } from './problems.js';

export type Marker =
  | { word: 'TESTCASE'; name: string }
  | { word: 'INIT' | 'TEST'; language: Script['language'] }
  | { word: 'HTTP' | 'END' };

export type MarkerStyle = '---' | '###';

const words = ['TESTCASE', 'INIT', 'HTTP', 'TEST', 'END'];
const languages = new Map<string, Script['language']>([
  ['', 'csharp'],
  ['cs', 'csharp'],
  ['csx', 'csharp'],
  ['c#', 'csharp'],
  ['csharp', 'csharp'],
  ['ts', 'typescript'],
  ['typescript', 'typescript'],
  ['js', 'javascript'],
  ['javascript', 'javascript'],
]);

/** In a file with `---` markers every `###` is a request separator, whatever its title. */
export function markerStyleOf(text: string): MarkerStyle {
  if (/^[ \t]*---[ \t]*HTTP[ \t]*$/im.test(text)) return '---';
  return /^[ \t]*###[ \t]*(?:HTTP[ \t]*$|TESTCASE\b)/im.test(text) ? '###' : '---';
}

/** `---` markers count in both styles. */
export function markerOf(line: Line, style: MarkerStyle): Marker | undefined {
  const { text } = line;
  if (!text.startsWith('---') && !text.startsWith(style)) return undefined;
  const [prefix = '', written = ''] = /^...\s*([a-z]+)(?:\s+|$)/i.exec(text) ?? [];
  const word = written.toUpperCase();
  const rest = text.slice(prefix.length);
  if (word === 'TESTCASE') return { word, name: rest };
  if (word === 'HTTP' || word === 'END') return rest === '' ? { word } : undefined;
  const language = languages.get(rest.toLowerCase());
  return (word === 'INIT' || word === 'TEST') && language ? { word, language } : undefined;
}

/** A marker that was taken for text would hide its section. Boundaries and rules in a body look much the same. */
export function refuseMisspeltMarker({ text, span }: Line): void {
  const match = /^([-–—]+)(\s*)([a-z]+(?:[ _-]?case\b)?)/i.exec(text);
  if (!match) return;
  const [prefix, dashes, space, written = ''] = match;
  const rest = text.slice(prefix.length).trim();
  const meant = nearestName(written, words);
  const isShouted = written === written.toUpperCase();
  if (dashes !== '---') {
    if (space === '' || dashes === '-' || meant !== written || (rest !== '' && meant !== 'TESTCASE')) return;
  } else if (meant === undefined) {
    if (space === '' || !isShouted || rest !== '') return;
  } else if (meant !== 'TESTCASE') {
    const isDecorated = space !== '' && !/\w/.test(rest);
    const hasOneWordMore = space !== '' && /^[\w#]+$/.test(rest);
    if (rest !== '' && !isDecorated && !hasOneWordMore && !(isShouted && space !== '' && meant !== 'END')) return;
  }
  const language = meant === 'INIT' || meant === 'TEST' ? " Only 'ts' or 'js' may follow it." : '';
  const hint = meant ? `Did you mean '--- ${meant}'?${rest ? language : ''}` : `The markers are ${words.join(', ')}.`;
  refuse(span, `${quoted(text)} is not a marker.`, hint);
}
