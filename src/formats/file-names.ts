export type FileKind = 'tp' | 'http' | 'httptest';

/** What the name of a test file says that it holds. */
export function kindOf(file: string): FileKind | undefined {
  const extension = /\.(tp|http|rest|hitspec|httpspec|httptest\.json)$/i.exec(file)?.[1]?.toLowerCase();
  if (extension === undefined) return undefined;
  if (extension === 'tp') return 'tp';
  return extension === 'httptest.json' ? 'httptest' : 'http';
}

/** A file's name without its folder, its extension and TeaPie's `-req`. */
export function stemOf(file: string): string {
  const name = file.slice(Math.max(file.lastIndexOf('/'), file.lastIndexOf('\\')) + 1);
  return name.replace(/(?:-req)?(?:\.httptest)?\.\w+$/i, '') || name;
}
