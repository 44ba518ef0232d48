export type CoverageFormat = 'json' | 'html' | 'markdown';

/** What a JSON file of coverage calls itself, in its first member. */
export const coverageMark = 'tprun-coverage';

export function coverageFormatOf(path: string): CoverageFormat | undefined {
  if (/\.json$/i.test(path)) return 'json';
  if (/\.html?$/i.test(path)) return 'html';
  return /\.(?:md|markdown)$/i.test(path) ? 'markdown' : undefined;
}
