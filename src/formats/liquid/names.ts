// The names that a Liquid expression reads.
export const quotedText = `"[^"]*"|'[^']*'`;
const token = new RegExp(
  String.raw`${quotedText}|\|\s*\w+|(?<![\w$-]|[^.]\.)([A-Za-z_][\w-]*(?:\.[\w-]+)*)(\s*:)?`,
  'g',
);
const keywords = new Set(['true', 'false', 'nil', 'null', 'empty', 'blank', 'and', 'or', 'not', 'contains']);

/** Each is a name with the members that follow it, as in `order.lines`. */
export function replacePaths(expression: string, replace: (path: string) => string): string {
  return expression.replace(token, (found, path?: string, colon?: string) =>
    path === undefined || colon !== undefined || keywords.has(path) ? found : replace(path),
  );
}

export function pathsIn(expression: string): string[] {
  const paths: string[] = [];
  replacePaths(expression, (path) => String(paths.push(path)));
  return paths;
}

export function rootOf(path: string): string {
  return path.split('.', 1)[0] ?? path;
}
