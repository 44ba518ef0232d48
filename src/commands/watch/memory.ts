// What a watcher keeps from run to run. It is plain data, since each run is a process of its own.
import type { Stamps } from './stamps.js';

/** How a test file last ended. */
export interface FileVerdict {
  /** How many of its tests failed or errored. */
  broken: number;
  /** The exit code that it would give by itself. */
  code: number;
  anyTestRan: boolean;
}

export interface FileMemory {
  digest: string;
  inputs: Stamps;
  verdict?: FileVerdict | undefined;
  /** It was the first to get some cookie. */
  getsCookie?: boolean;
  /** Its last run was cut short, or failed as a whole. The next run takes it along. */
  isOpen: boolean;
}

export interface Memory {
  /** By absolute path. */
  files: Map<string, FileMemory>;
  /** What finding and loading the tests looked at. */
  planInputs: Stamps;
  /** What every test depends on, such as the OpenAPI document. */
  sharedInputs: Stamps;
  /** Why there was no plan. */
  planFault?: string | undefined;
  /** The exit code of the last run, where no single file accounts for it. */
  runCode: number;
  lastRun: string[];
}

export function emptyMemory(): Memory {
  return { files: new Map(), planInputs: new Map(), sharedInputs: new Map(), runCode: 0, lastRun: [] };
}

export function stampsIn({ files, planInputs, sharedInputs }: Memory): Stamps[] {
  return [...Array.from(files.values(), ({ inputs }) => inputs), sharedInputs, planInputs];
}

export function failingFiles({ files }: Memory): string[] {
  return [...files].flatMap(([file, { verdict }]) => (verdict?.broken || verdict?.code ? file : []));
}

export function openFiles({ files }: Memory): string[] {
  return [...files].flatMap(([file, { isOpen }]) => (isOpen ? file : []));
}

export function anyFileRan({ files }: Memory): boolean {
  return [...files.values()].some(({ verdict }) => verdict?.anyTestRan);
}

/** The exit code for all files, each as it last ended. */
export function standingCode(memory: Memory): number {
  const worst = [...memory.files.values()].reduce((code, { verdict }) => Math.max(code, verdict?.code ?? 0), 0);
  return memory.runCode || worst || (openFiles(memory).length > 0 ? 130 : 0);
}
