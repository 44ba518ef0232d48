import { placeOf } from '../../checks/place.js';
import { observe, readSubject } from '../../checks/subjects.js';
import { jsonText } from '../../json/stringify.js';
import { isJsonObject } from '../../json/values.js';
import { tryBodyJson } from '../../message/body-json.js';
import type { HttpResponse } from '../../model/exchange.js';
import { Fault, toFault } from '../../model/fault.js';
import type { Span } from '../../model/span.js';
import { type Condition, prerequisitesOf } from '../../model/suite.js';
import { doubtAboutExpression, evaluateExpression, respellingIn } from '../../template/expression.js';
import { functionNames } from '../../template/functions/built-in.js';
import { type Reference, referencesIn } from '../../template/placeholders.js';
import { captureNames, settingNames, whereIsCapture } from '../../template/whereabouts.js';
import { didYouMean, isSlipOf } from '../../text/nearest.js';
import type { RequestRun } from './state.js';

interface Finding {
  /** Undefined when the request that it asks about got no answer. */
  holds: boolean | undefined;
  /** What helps to see why. Never a variable's value, which may be a secret. */
  notes: string[];
}

/** Why `@skip`, a dependency or a condition keeps a request from being sent, if one does. */
export async function reasonToSkip(requestRun: RequestRun): Promise<string | undefined> {
  const { skip, dependsOn = [], conditions = [] } = requestRun.request;
  if (skip !== undefined) return skip;
  if (requestRun.fileRun.options.dryRun) return undefined;
  // Every name is looked up first, so that a skip cannot hide a misspelt one.
  for (const { name, span } of prerequisitesOf(requestRun.request)) outcomeOf(requestRun, name, span);
  const outcomes = dependsOn.map(({ name, span }) => ({ name, outcome: outcomeOf(requestRun, name, span) }));
  // A clean-up has its own guard.
  const unmet = requestRun.request.always ? undefined : outcomes.find(({ outcome }) => outcome !== 'passed');
  if (unmet) return `It depends on '${unmet.name}', which ${unmet.outcome === 'skipped' ? 'was skipped' : 'failed'}.`;

  for (const condition of conditions) {
    try {
      const { holds, notes } =
        condition.kind === 'expression' ? onVariables(requestRun, condition) : await onResponse(requestRun, condition);
      if (holds === !condition.negated) continue;
      return `Its condition on line ${condition.span.line} is not met${notes.length > 0 ? ': ' : ''}${notes.join(', ')}.`;
    } catch (error) {
      throw toFault(error, condition.span);
    }
  }
  return undefined;
}

/** A misspelt name would otherwise skip a test for ever, and leave the run green. */
function outcomeOf({ fileRun, caseRun, request }: RequestRun, name: string, span: Span): string {
  const { outcomes } = fileRun.shared;
  const outcome = outcomes.get(name);
  if (outcome) return outcome;
  const hint =
    (caseRun.hasRequestNamed(name) ? caseRun.absences.ofRequest(name, request.span) : undefined) ??
    didYouMean(name, outcomes.keys()) ??
    'It must come earlier in this file, or in a file that runs before it.';
  throw new Fault('usage', `No request named '${name}' has run before this one.`, { span, hint });
}

function onVariables(requestRun: RequestRun, { expression, span }: Condition & { kind: 'expression' }): Finding {
  const warn = (message: string, hint?: string): void => requestRun.warn({ severity: 'warning', message, span, hint });
  requestRun.expander.reportMalformed(expression);
  const notes: string[] = [];
  const values = new Map<string, string | undefined>();
  const holds = evaluateExpression(expression, (operand) => {
    const text = requestRun.expander.expandIfKnown(operand);
    values.set(operand, text);
    if (text !== undefined) return text;
    notes.push(`${operand} is not set`);
    for (const reference of referencesIn(operand)) {
      const hint = slipIn(requestRun, reference);
      if (hint) warn(`${operand} is not set, so the condition takes it as empty.`, hint);
    }
    return '';
  });
  const doubt = doubtAboutExpression(expression) ?? respellingIn(expression, (operand) => values.get(operand));
  if (doubt) warn(doubt.message, doubt.hint);
  return { holds, notes };
}

/** Asking whether a variable is set is what a condition is for, so only a likely slip gets a hint. */
function slipIn(requestRun: RequestRun, reference: Reference): string | undefined {
  const { expander, fileRun, request, caseRun } = requestRun;
  const { planned } = fileRun;
  switch (reference.kind) {
    case 'variable': {
      const { name } = reference;
      if (expander.scope.has(name, request.span.line)) return undefined;
      const elsewhere = [...settingNames(planned), ...captureNames(planned.suite)];
      return whereIsCapture(name, planned.suite, request.span) ?? expander.misspellingOf(name, elsewhere);
    }
    case 'exchange': {
      const name = reference.request;
      if (caseRun.absences.hasHadTurn(name, request.span)) return undefined;
      return (
        caseRun.absences.ofRequest(name, request.span) ??
        didYouMean(name, caseRun.exchanges.keys()) ??
        `No request is named '${name}'.`
      );
    }
    case 'call': {
      const name = `$${reference.name}`;
      if (expander.knows(reference)) return undefined;
      const hint = didYouMean(
        name,
        functionNames().map((each) => `$${each}`),
      );
      // In hitspec, `$NAME` asks the process environment.
      const mayBeUnset =
        fileRun.dialect.readsProcessEnvironment && reference.style === 'spaces' && reference.args.length === 0;
      return mayBeUnset ? undefined : (hint ?? `There is no function '${name}'.`);
    }
  }
}

async function onResponse(requestRun: RequestRun, condition: Condition & { kind: 'response' }): Promise<Finding> {
  const { request, subject, expected } = condition;
  const response = requestRun.caseRun.exchanges.get(request)?.response;
  if (!response) {
    if (requestRun.caseRun.hasRequestNamed(request)) return { holds: undefined, notes: [`'${request}' got no answer`] };
    const message = `The request '${request}' is not in this file or test case, so its response cannot be read.`;
    throw new Fault('usage', message);
  }
  const answered = `'${request}' answered ${response.status}`;
  if ('path' in subject && tryBodyJson(response) === undefined) {
    throw new Fault('variable', `'${subject.path.text}' cannot be read, since ${answered} with no JSON.`);
  }
  const actual = await readSubject(subject, response, (source) => requestRun.expand(source));
  const holds = actual !== undefined && jsonText(actual) === requestRun.expand(expected);
  if (!('path' in subject)) return { holds, notes: [answered] };
  if (actual === undefined) warnOfSlipInPath(requestRun, condition, response);
  return { holds, notes: actual === undefined ? [`'${subject.path.text}' matches nothing`] : [] };
}

function warnOfSlipInPath(
  requestRun: RequestRun,
  { subject, span }: Condition & { kind: 'response' },
  response: HttpResponse,
): void {
  const place = placeOf(subject, (source) => requestRun.expand(source));
  const { parent, key } = observe(place, response).found?.deadEnd ?? {};
  const meant = isJsonObject(parent) ? Object.keys(parent).find((name) => isSlipOf(String(key), name)) : undefined;
  if (meant === undefined) return;
  const message = `The condition finds no member '${key}' in the response.`;
  requestRun.warn({ severity: 'warning', message, span, hint: `Did you mean '${meant}'?` });
}
