const longestCompared = 100;

/** The candidate that `name` most likely misspells, if any is close. */
export function nearestName(name: string, candidates: Iterable<string>): string | undefined {
  if (name.length > longestCompared) return undefined;
  const wanted = name.toLowerCase();
  let nearest: string | undefined;
  let least = Math.max(1, Math.floor(name.length * 0.4)) + 1;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - name.length) >= least) continue;
    const distance = editDistance(wanted, candidate.toLowerCase());
    if (distance < least) [nearest, least] = [candidate, distance];
  }
  return nearest;
}

/** Stricter than `nearestName`, for a warning about what may be meant: `user1` is no slip of `user2`, nor `uat` of `sat`. */
export function isSlipOf(name: string, other: string): boolean {
  if (name === other || name.length > longestCompared || Math.abs(name.length - other.length) > 1) return false;
  const [a, b] = [name.toLowerCase(), other.toLowerCase()];
  if (a === b) return true;
  if (a.replace(/\D/g, '') !== b.replace(/\D/g, '') || editDistance(a, b) > 1) return false;
  return Math.min(a.length, b.length) >= 4 || [...a].sort().join() === [...b].sort().join();
}

export function didYouMean(name: string, candidates: Iterable<string>): string | undefined {
  const nearest = nearestName(name, candidates);
  return nearest === undefined ? undefined : `Did you mean '${nearest}'?`;
}

/** The nearest choice, or else all of them. `plural` names them, as in `types`. */
export function choiceHint(name: string, choices: readonly string[], plural: string): string {
  return didYouMean(name, choices) ?? `The ${plural} are ${choices.join(', ')}.`;
}

/** Counts two swapped neighbours as one edit. */
function editDistance(a: string, b: string): number {
  let older: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const replaced = (previous[j - 1] ?? 0) + (a[i - 1] === b[j - 1] ? 0 : 1);
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const viaSwap = swapped ? (older[j - 2] ?? 0) + 1 : replaced;
      row.push(Math.min(replaced, viaSwap, (previous[j] ?? 0) + 1, (row[j - 1] ?? 0) + 1));
    }
    [older, previous] = [previous, row];
  }
  return previous[b.length] ?? 0;
}
