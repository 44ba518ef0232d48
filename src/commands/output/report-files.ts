import { writeAtomically } from '../../files/write-atomically.js';
import { kindOf } from '../../formats/file-names.js';
import { Fault } from '../../model/fault.js';
import type { Options, ReportFormat } from '../../model/options.js';
import type { RunResult } from '../../model/result.js';
import { renderReport } from '../../report/render.js';
import { runErrorOf } from '../session.js';

type Report = [format: ReportFormat, path: string];

/** A report that cannot be written becomes an error of the result, and the others are written again to say so. */
export async function writeReports(result: RunResult, options: Options): Promise<void> {
  const { reportFile, reportJson, reportHtml, output = 'console', outputFile } = options;
  const reports: Report[] = [];
  if (reportFile) reports.push(['junit', reportFile]);
  if (reportJson) reports.push(['json', reportJson]);
  if (reportHtml) reports.push(['html', reportHtml]);
  if (outputFile && output !== 'console') reports.push([output, outputFile]);
  const written = await writeEach(reports, result, options.root);
  if (written.length < reports.length) await writeEach(written, result, options.root);
}

async function writeEach(reports: Report[], result: RunResult, root: string): Promise<Report[]> {
  const written: Report[] = [];
  for (const [format, path] of reports) {
    try {
      refuseTestFile(path);
      const [other] = written.find((report) => report[1] === path && report[0] !== format) ?? [];
      if (other && !path.startsWith('/dev/')) {
        throw new Fault('usage', `The ${format} report is not written to '${path}', which holds the ${other} report.`);
      }
      writeAtomically(path, await renderReport(format, result));
      written.push([format, path]);
    } catch (error) {
      result.errors.push(runErrorOf(error, root));
    }
  }
  return written;
}

export function isTestFileName(path: string): boolean {
  return kindOf(path) !== undefined || /\.csx$/i.test(path);
}

/** A forgotten file name after a flag would make the next argument, a test, the place for the output. */
export function refuseTestFile(path: string): void {
  if (isTestFileName(path))
    throw new Fault('usage', `Output is not written to '${path}', which is named like a test file.`);
}
