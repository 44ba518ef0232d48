import { DistinctNames } from '../names.js';

const longestName = 40;
const deviceName = /^(?:con|prn|aux|nul|(?:com|lpt)\p{N})$/u;

/** A name that every file system takes, and that means nothing to tprun's search for tests. It has no dot. */
export function safeName(wanted: string): string {
  const words = wanted
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[^\p{L}\p{M}\p{N}]+/gu, '-')
    .replace(/^-/, '');
  const name = [...words].slice(0, longestName).join('').replace(/-$/, '') || 'requests';
  return deviceName.test(name) ? `${name}-requests` : name;
}

/** Hands out paths that differ even where letter case and the form of accents count for nothing. */
export class Paths {
  private readonly stems = new DistinctNames('-', (path) => path.toUpperCase().toLowerCase().normalize('NFKD'));

  /** With `/` between its parts, and no extension. */
  take(parts: readonly string[]): string {
    return this.stems.take(parts.map(safeName).join('/') || safeName(''));
  }
}
