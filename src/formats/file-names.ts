export type FileKind = 'tp' | 'http' | 'httptest';

const kinds: Record<string, FileKind> = {
  '.tp': 'tp',
  '.http': 'http',
  '.rest': 'http',
  '.hitspec': 'http',
  '.httpspec': 'http',
  '.httptest.json': 'httptest',
};

export const testExtensions = Object.keys(kinds);

/** What the name of a test file says that it holds. */
export function kindOf(file: string): FileKind | undefined {
  const name = file.toLowerCase();
  const extension = testExtensions.find((each) => name.endsWith(each));
  return extension === undefined ? undefined : kinds[extension];
}

/** A file's name without its folder, its extension and TeaPie's `-req`. */
export function stemOf(file: string): string {
  const name = file.slice(Math.max(file.lastIndexOf('/'), file.lastIndexOf('\\')) + 1);
  return name.replace(/(?:-req)?(?:\.httptest)?\.\w+$/i, '') || name;
}
