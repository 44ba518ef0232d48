// What else differs from the baseline, besides the failures.
import type { Comparison } from '../../model/comparison.js';
import { coverageFallText, isCompared } from '../comparison/summary.js';
import { type ChangeList, changeListsOf, type ListedChange } from '../parts/change-lists.js';
import { bullets, bytesOf } from '../parts/markdown-table.js';
import { code, folded, inline } from '../parts/markdown-text.js';
import { icons, placeLink, type Summary } from './settings.js';

const marks: Record<ListedChange, string> = {
  removed: '➖',
  newlySkipped: icons.skipped,
  fixed: icons.passed,
  added: '➕',
};
const openItems = 10;
const lostNamed = 5;

export function changesSection(summary: Summary, room: number): string {
  const { result } = summary;
  if (!isCompared(result)) return '';
  const lists = changeListsOf(result);
  let text = '';
  // Each takes at most its share of what is left, so a long one cannot crowd out the others.
  for (const [index, list] of lists.entries())
    text += listSection(list, summary, (room - bytesOf(text)) / (lists.length - index));
  return text;
}

function listSection({ change, label, tests, isAlarming }: ChangeList, summary: Summary, room: number): string {
  const items = bullets(tests, 'test', room, ({ title, file, test, wasFailing, note }) => {
    const place = test ? placeLink(test.span, summary) : code(file);
    const name = wasFailing ? `⚠️ **Was failing:** ${inline(title, 120)}` : inline(title, 120);
    return [place, name, note && inline(note, 140)].filter(Boolean).join(' · ');
  });
  const isOpen = tests.length <= openItems ? change !== 'added' : isAlarming;
  return folded(`${isAlarming ? '⚠️' : marks[change]} <b>${label}</b>`, items, isOpen);
}

/** For the top of the summary, so it names only the first few. */
export function coverageFallNote(comparison: Comparison | undefined): string {
  const fall = comparison && coverageFallText(comparison);
  if (!fall) return '';
  const lost = comparison.coverage?.lost ?? [];
  const named = lost.slice(0, lostNamed).map((label) => code(label, 120));
  const rest = lost.length > named.length ? ` and ${lost.length - named.length} more` : '';
  return `> 📉 **${fall}**${named.length > 0 ? `<br>${named.join(', ')}${rest}` : ''}\n\n`;
}

/** All of them, where the note could not name them all. */
export function lostOperationsSection(comparison: Comparison | undefined, room: number): string {
  const lost = comparison?.coverage?.lost ?? [];
  if (lost.length <= lostNamed) return '';
  const items = bullets(lost, 'operation', room, (label) => code(label, 300));
  return folded(`📉 <b>${lost.length} operations no longer reached</b>`, items);
}
