// A few verdicts changed with version 8, so each file is judged by the version that it asked for.

import type { Call } from '../../runtime/declarations.js';

const majorByFile = new Map<string, number>();
/** For a file that names no package, since another script of the run did. */
let latestAsked = 7;

export function noteVersion(file: string, major: number): void {
  majorByFile.set(file, major);
  latestAsked = major;
}

export function isSince8({ span }: Call): boolean {
  return (majorByFile.get(span?.file ?? '') ?? latestAsked) >= 8;
}
