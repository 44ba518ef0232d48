import { relative, resolve, sep } from 'node:path';
import picomatch from 'picomatch';

export type PathTest = (path: string) => boolean;

/** Tests absolute paths. Whatever is inside a folder that matches, matches too. */
function testFor(base: string, glob: string): PathTest {
  const matches = picomatch(glob === '' ? '**' : [glob, `${glob}/**`], { dot: true });
  return (path) => {
    const inner = relative(base, path).replaceAll(sep, '/');
    return inner === '' ? glob === '' : !/^\.\.(?:\/|$)/.test(inner) && matches(inner);
  };
}

function tidy(pattern: string): string {
  return pattern.replaceAll('\\', '/').replace(/(?<=[^/])\/$/, '');
}

/** The folder to search, and what to take from it. */
export function readGlob(pattern: string, workingDirectory: string): { base: string; matches: PathTest } {
  const { base, glob } = picomatch.scan(tidy(pattern));
  const folder = resolve(workingDirectory, base);
  return { base: folder, matches: testFor(folder, glob) };
}

/** As in `.gitignore`, a pattern with no slash matches at any depth. */
export function excluder(
  patterns: readonly string[],
  workingDirectory: string,
): (path: string, root: string) => boolean {
  const written = patterns.map(tidy).filter((pattern) => pattern !== '');
  const floats = (pattern: string): boolean => !pattern.includes('/') || pattern.startsWith('**/');
  const anchored = written.map((pattern) => readGlob(pattern, workingDirectory).matches);
  const anywhere = written.filter(floats).flatMap((pattern) => [`**/${pattern}`, `**/${pattern}/**`]);
  const matchesAnywhere = picomatch(anywhere, { dot: true });
  return (path, root) => {
    // Folders above the working directory, or above a path outside it, have no say.
    const inner = [relative(workingDirectory, path), relative(root, path)].find((each) => !each.startsWith('..'));
    return anchored.some((matches) => matches(path)) || matchesAnywhere((inner ?? '').replaceAll(sep, '/'));
  };
}
