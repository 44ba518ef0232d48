// Names with gaps: a `*` that the user wrote, or a part of a name that only a run knows.

/** The fixed parts in lower case, with any text between each two. */
export type NamePattern = readonly string[];

export const anyName: NamePattern = ['', ''];

export function exactly(name: string): NamePattern {
  return [name.toLowerCase()];
}

export function withGapsAt(gap: string | RegExp, name: string): NamePattern {
  return name.toLowerCase().split(gap);
}

export function joined(...patterns: NamePattern[]): NamePattern {
  const parts = [''];
  for (const [first = '', ...others] of patterns) parts.push(`${parts.pop()}${first}`, ...others);
  return parts;
}

export function hasGaps(pattern: NamePattern): boolean {
  return pattern.length > 1;
}

/** Whether some name fits both. */
export function overlap(a: NamePattern, b: NamePattern): boolean {
  const [firstA = '', firstB = '', lastA = '', lastB = ''] = [a[0], b[0], a.at(-1), b.at(-1)];
  if (!hasGaps(a)) return fits(firstA, b);
  if (!hasGaps(b)) return fits(firstB, a);
  return (firstA.startsWith(firstB) || firstB.startsWith(firstA)) && (lastA.endsWith(lastB) || lastB.endsWith(lastA));
}

function fits(text: string, [first = '', ...others]: NamePattern): boolean {
  const last = others.pop();
  if (last === undefined) return text === first;
  let offset = text.startsWith(first) ? first.length : -1;
  for (const part of others) {
    const found = offset === -1 ? -1 : text.indexOf(part, offset);
    offset = found === -1 ? -1 : found + part.length;
  }
  return offset !== -1 && text.slice(offset).endsWith(last);
}

/** The whole name in any letter case. A `*` stands for any text. */
export function nameMatcher(written = ''): (name: string | undefined) => boolean {
  const pattern = withGapsAt('*', written);
  return (name) => name !== undefined && overlap(exactly(name), pattern);
}
