// Writes the text of test files.
import type { Files } from './cli.js';

/** A file of these requests. */
export function requests(...texts: string[]) {
  return `${texts.join('\n\n###\n')}\n`;
}

export function block(kind: string, ...lines: string[]) {
  return `\n\n>>>${kind}\n${lines.join('\n')}\n<<<`;
}

export const expecting = (...claims: string[]) => block('', ...claims.map((claim) => `expect ${claim}`));
export const capturing = (...lines: string[]) => block('capture', ...lines);

/** One request of a test file, with an `expect` line for each check. */
export const testOf = (name: string, request: string, ...checks: string[]) =>
  `### ${name}\n${request}\n\n>>>\n${checks.map((check) => `expect ${check}\n`).join('')}<<<\n`;

/** One file for each text, named `00.http`, `01.http` and so on. */
export function numbered(texts: string[]): Files {
  return Object.fromEntries(texts.map((text, index) => [nameOf(index), text]));
}

export function nameOf(index: number): string {
  return `${String(index).padStart(2, '0')}.http`;
}
