import { basename } from 'node:path';
import { readSubject } from '../../../checks/subjects.js';
import type { Capture } from '../../../model/check.js';
import type { HttpResponse } from '../../../model/exchange.js';
import { toFault } from '../../../model/fault.js';
import { capturedNames } from '../../../model/suite.js';
import type { RequestRun } from '../state.js';

/** Stores what the request's captures find, and gives those that found nothing. */
export async function takeCaptures(requestRun: RequestRun, response: HttpResponse): Promise<Capture[]> {
  const { collection, testCase } = requestRun.fileRun.shared.variables.levels;
  const captures = requestRun.request.captures ?? [];
  const found = new Set<string>();
  for (const capture of captures) {
    const value = await readSubject(capture.subject, response, (source) => requestRun.expand(source)).catch((error) => {
      throw toFault(error, capture.span);
    });
    if (value === undefined) continue;
    found.add(capture.name);
    for (const name of capturedNames(requestRun.request, [capture])) {
      testCase.entries.delete(name);
      collection.set(name, value);
    }
  }
  // Two captures of one name are alternatives.
  const empty = captures.filter(({ name }) => !found.has(name));
  forgetCaptures(requestRun, empty);
  return empty;
}

/** An older value under the same name must not stand in for the one that was not captured. */
export function forgetCaptures(requestRun: RequestRun, captures = requestRun.request.captures ?? []): void {
  const { levels, whyUnset } = requestRun.fileRun.shared.variables;
  for (const capture of captures) {
    for (const name of capturedNames(requestRun.request, [capture])) {
      levels.testCase.entries.delete(name);
      levels.collection.entries.delete(name);
      whyUnset.set(name, `The capture on line ${capture.span.line} of '${basename(requestRun.file)}' found nothing.`);
    }
  }
}

/** Gives a way back to the present values, so that a retry is not checked against what a failed attempt captured. */
export function checkpointCaptures(requestRun: RequestRun): () => void {
  const { collection, testCase } = requestRun.fileRun.shared.variables.levels;
  const names = capturedNames(requestRun.request);
  const saved = [collection, testCase].flatMap(({ entries }) =>
    names.map((name) => ({ entries, name, variable: entries.get(name) })),
  );
  return () => {
    for (const { entries, name, variable } of saved) {
      if (variable) entries.set(name, variable);
      else entries.delete(name);
    }
  };
}
