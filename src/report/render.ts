import type { Options, ReportFormat } from '../model/options.js';
import type { RunResult } from '../model/result.js';
import type { CoverageFormat } from './coverage/file-format.js';
import type { MeasuredRun } from './coverage/summary.js';

const renderers: Record<ReportFormat, (result: RunResult) => Promise<Iterable<string>>> = {
  junit: async (result) => (await import('./junit.js')).renderJunit(result),
  json: async (result) => (await import('./json.js')).renderJson(result),
  tap: async (result) => (await import('./tap.js')).renderTap(result),
  html: async (result) => (await import('./html/page.js')).renderHtml(result),
  markdown: async (result) => [(await import('./markdown.js')).renderMarkdown(result)],
};

const coverageRenderers: Record<CoverageFormat, (result: MeasuredRun) => Promise<Iterable<string>>> = {
  json: async (result) => (await import('./json.js')).renderCoverageJson(result),
  html: async (result) => (await import('./html/coverage/page.js')).renderCoverageHtml(result),
  markdown: async (result) => [(await import('./coverage/markdown.js')).renderCoverageMarkdown(result)],
};

export function renderCoverage(format: CoverageFormat, result: MeasuredRun): Promise<Iterable<string>> {
  return coverageRenderers[format](result);
}

/** The report comes in pieces, so that a large one is never in memory at once. */
export function renderReport(format: ReportFormat, result: RunResult): Promise<Iterable<string>> {
  return renderers[format](result);
}

/** The report that goes to standard output, if one does. */
export function printedFormat({ output, outputFile }: Options): ReportFormat | undefined {
  return output === 'console' || outputFile ? undefined : output;
}
