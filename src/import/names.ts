/** A name that `{{ }}`, `# @name` and a capture all accept, as near to the given one as can be. */
export function variableName(wanted: string): string {
  const name = wanted
    .replace(/[^\p{L}\p{N}_-]+/gu, '_')
    .replace(/^-+/, '')
    .slice(0, 80);
  return /^[\p{L}_]/u.test(name) && name !== '__proto__' ? name : `_${name}`;
}

/** Hands out each name once. A name that is taken gets a number. */
export class DistinctNames {
  private readonly taken = new Set<string>();
  private readonly lastNumbers = new Map<string, number>();

  constructor(
    private readonly separator = '',
    private readonly keyOf = (name: string): string => name,
  ) {}

  take(wanted: string): string {
    let name = wanted;
    let number = this.lastNumbers.get(wanted) ?? 1;
    while (this.taken.has(this.keyOf(name))) name = `${wanted}${this.separator}${++number}`;
    this.lastNumbers.set(wanted, number);
    this.taken.add(this.keyOf(name));
    return name;
  }
}
