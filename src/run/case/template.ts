// Expands a case's Liquid template, once its scripts have set the values.
import { join } from 'node:path';
import { writeAtomically } from '../../files/write-atomically.js';
import type { CaseTemplate, Expansion, TemplateValues } from '../../model/case-template.js';
import { Fault, toFault } from '../../model/fault.js';
import { cached } from '../../model/maps.js';
import type { Case, Request } from '../../model/suite.js';
import { jsonOf } from '../../template/value-text.js';
import type { CaseRun } from './state.js';

/** A plan may be run more than once. */
const plannedRequests = new WeakMap<Case, Request[]>();

/** Gives the case its requests. The result says why it cannot run, if it cannot. */
export async function expandTemplate(
  caseRun: CaseRun,
  testCase: Case,
  template: CaseTemplate<Request>,
): Promise<string | undefined> {
  const { fileRun, group } = caseRun;
  const { recorder, shared, run, options } = fileRun;
  const planned = cached(plannedRequests, testCase, () => testCase.requests);
  let faults: Fault[];
  try {
    const expansion = template.expand(valuesOf(caseRun), planned);
    for (const secret of expansion.secrets) run.session.secrets.addCredential(secret);
    for (const note of expansion.notes) recorder.log('info', note);
    if (options.dumpExpanded || options.dumpExpandedDir) dump(caseRun, testCase, expansion);
    await template.review?.(expansion.requests, expansion.problems);
    faults = [];
    for (const problem of expansion.problems) {
      if (problem.severity === 'warning') recorder.warn(problem);
      else faults.push(new Fault('load', problem.message, { span: problem.span, hint: problem.hint }));
    }
    if (faults.length === 0) {
      for (const [name, value] of expansion.data) shared.variables.levels.testCase.set(name, value);
      testCase.requests = expansion.requests;
      return expansion.requests.length === 0 ? nothingToSend(caseRun, testCase) : undefined;
    }
  } catch (error) {
    const fault = toFault(error, caseRun.span);
    // A dry run has run no script, so it shows the forecast.
    if (options.dryRun && fault.kind === 'variable') return undefined;
    faults = [fault];
  }
  recorder.record({ name: testCase.name, group, span: faults[0]?.details.span ?? caseRun.span, faults });
  testCase.requests = [];
  return 'The template of this case could not be expanded.';
}

function nothingToSend(caseRun: CaseRun, testCase: Case): string {
  const reason = 'Its template gives no request.';
  caseRun.fileRun.recorder.record(caseRun.skipped(testCase, reason));
  return reason;
}

function valuesOf(caseRun: CaseRun): TemplateValues {
  const { shared, run } = caseRun.fileRun;
  const expander = caseRun.scriptExpander();
  return (name) => {
    const found = expander.lookUp(name);
    if (found === undefined) return undefined;
    const value = jsonOf(found);
    const isTagged = shared.variables.find(name)?.tags.includes('secret') ?? false;
    return { value, isSecret: isTagged || (typeof value === 'string' && run.session.secrets.isIn(value)) };
  };
}

function dump({ fileRun }: CaseRun, testCase: Case, expansion: Expansion<Request>): void {
  const { recorder, options, planned, run } = fileRun;
  const { secrets } = run.session;
  const written = expansion.text();
  // The requests have not been sent, so nothing has learnt their credentials yet.
  for (const [, name = '', value = ''] of written.matchAll(/^([\w-]+):[ \t]*(.+)$/gm)) {
    if (!value.includes('{{')) secrets.addHeaders([[name, value]]);
  }
  for (const [url] of written.matchAll(/(?<=^[A-Z]+ +)\S+/gm))
    secrets.addUrl(url.replace(/^\{\{[^{}]*\}\}/, 'http://host'));
  for (const body of written.split(/\n\s*\n|\n(?=[#>])/)) secrets.addFields(body.trim());
  const text = secrets.redact(written).trimEnd();
  const { file } = recorder.result;
  if (options.dumpExpanded) recorder.log('info', `${file}:${testCase.span.line} expands to:\n${text}`);
  if (options.dumpExpandedDir === undefined) return;
  const place = planned.suite.file.endsWith('.tp') ? `.${testCase.span.line}` : '';
  const name = `${file.replace(/(?<=^|\/)\.\.(?=\/)|:/g, '_')}${place}.expanded.txt`;
  writeAtomically(join(options.dumpExpandedDir, name), `${text}\n`);
}
