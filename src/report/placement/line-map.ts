// Finds the lines of one version of a file in another.
import { diffArrays } from 'diff';

export interface Counterpart {
  line: number;
  /** Otherwise it is only the nearest. */
  isSame: boolean;
}

/** Beyond this the versions have little in common, and comparing them would take seconds. */
const mostEdits = 4000;

/** The nth entry is for line n + 1 of `from`. Undefined when the versions cannot be compared. */
export function lineMapOf(from: string, to: string): Counterpart[] | undefined {
  const [ours, theirs] = [linesOf(from), linesOf(to)];
  const changes = diffArrays(ours, theirs, { maxEditLength: mostEdits });
  if (!changes) return undefined;
  const numbers = gitLineNumbers(to);
  const [uniqueHere, uniqueThere] = [uniqueAmong(ours), uniqueAmong(theirs)];
  const map: Counterpart[] = [];
  const add = (index: number, isSame: boolean): void => {
    map.push({ line: numbers[Math.min(Math.max(index, 0), theirs.length - 1)] ?? 1, isSame });
  };
  let at = 0;
  for (const [index, { added, removed, value }] of changes.entries()) {
    const next = changes[index + 1];
    const replacements = next?.added ? next.count : 0;
    // Requests end alike, so a line is known to be the same only below one that tells which request it is in.
    let isAnchored = index === 0;
    for (const [offset, text] of added ? [] : value.entries()) {
      isAnchored ||= text.trim() !== '' && uniqueHere.has(text) && uniqueThere.has(text);
      if (removed) add(at + Math.min(offset, replacements - 1), false);
      else add(at + offset, isAnchored);
    }
    if (!removed) at += value.length;
  }
  return map;
}

function linesOf(text: string): string[] {
  return text.replace(/(?:\r\n?|\n)$/, '').split(/\r\n?|\n/);
}

/** A lone carriage return ends a line for tprun, but not for git. */
function gitLineNumbers(text: string): number[] {
  let line = 1;
  return [line, ...Array.from(text.matchAll(/\r\n?|\n/g), ([end]) => (end === '\r' ? line : ++line))];
}

function uniqueAmong(lines: string[]): Set<string> {
  const [seen, unique] = [new Set<string>(), new Set<string>()];
  for (const line of lines) {
    if (seen.has(line)) unique.delete(line);
    else unique.add(line);
    seen.add(line);
  }
  return unique;
}
