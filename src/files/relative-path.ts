import { isAbsolute, relative, sep } from 'node:path';
import type { Span } from '../model/span.js';

/** A path as results hold it. */
export function relativePath(path: string, root: string): string {
  return (isAbsolute(path) ? relative(root, path) : path).replaceAll(sep, '/');
}

export function relativeSpan(span: Span, root: string): Span {
  return { ...span, file: relativePath(span.file, root) };
}

export function isWebAddress(name: string): boolean {
  return /^https?:\/\//i.test(name);
}
