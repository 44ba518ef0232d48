import { writeAtomically } from '../../files/write-atomically.js';
import { kindOf } from '../../formats/file-names.js';
import { Fault } from '../../model/fault.js';
import type { Options, ReportFormat } from '../../model/options.js';
import type { RunResult } from '../../model/result.js';
import { coverageFormatOf } from '../../report/coverage/file-format.js';
import { isMeasured } from '../../report/coverage/summary.js';
import { renderCoverage, renderReport } from '../../report/render.js';
import { runErrorOf } from '../session.js';
import { refuseSettingsFile } from './input-files.js';

type Report = [format: ReportFormat | 'coverage', path: string];

/** A report that cannot be written becomes an error of the result, and the others are written again to say so. */
export async function writeReports(result: RunResult, options: Options): Promise<void> {
  const { reportFile, reportJson, reportHtml, coverageOutput, output = 'console', outputFile } = options;
  const reports: Report[] = [];
  if (reportFile) reports.push(['junit', reportFile]);
  if (reportJson) reports.push(['json', reportJson]);
  if (reportHtml) reports.push(['html', reportHtml]);
  if (outputFile && output !== 'console') reports.push([output, outputFile]);
  if (coverageOutput && result.coverage) reports.push(['coverage', coverageOutput]);
  const written = await writeEach(reports, result, options);
  if (written.length < reports.length) await writeEach(written, result, options);
}

async function writeEach(reports: Report[], result: RunResult, options: Options): Promise<Report[]> {
  const written: Report[] = [];
  for (const [format, path] of reports) {
    try {
      refuseTestFile(path);
      refuseSettingsFile(path, options);
      const [other] = written.find((report) => report[1] === path && report[0] !== format) ?? [];
      if (other && !path.startsWith('/dev/')) {
        throw new Fault('usage', `The ${format} report is not written to '${path}', which holds the ${other} report.`);
      }
      writeAtomically(path, await render([format, path], result));
      written.push([format, path]);
    } catch (error) {
      result.errors.push(runErrorOf(error, options.root));
    }
  }
  return written;
}

async function render([format, path]: Report, result: RunResult): Promise<Iterable<string>> {
  if (format !== 'coverage') return renderReport(format, result);
  const coverageFormat = coverageFormatOf(path);
  if (coverageFormat && isMeasured(result)) return renderCoverage(coverageFormat, result);
  throw new Fault('usage', `Coverage cannot be written to '${path}'.`);
}

export function isTestFileName(path: string): boolean {
  return kindOf(path) !== undefined || /\.csx$/i.test(path);
}

/** A forgotten file name after a flag would make the next argument, a test, the place for the output. */
export function refuseTestFile(path: string): void {
  if (isTestFileName(path))
    throw new Fault('usage', `Output is not written to '${path}', which is named like a test file.`);
}
