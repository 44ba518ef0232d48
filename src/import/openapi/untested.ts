// Reads which operations a run has reached.
import { readFileSync } from 'node:fs';
import { decodeText } from '../../files/decode-text.js';
import { fileFault } from '../../files/file-fault.js';
import { tryParseJson } from '../../json/parse.js';
import { memberOf } from '../../json/values.js';
import { labelOf } from '../../model/coverage.js';
import { refuseUsage } from '../../model/fault.js';
import type { Json } from '../../model/value.js';
import type { Api } from '../../openapi/document/api.js';
import type { Operation } from '../../openapi/document/operation.js';
import { counted } from '../../text/counted.js';

const mask = '***';
const hint = 'Run the tests with --openapi, and with --report-json or --coverage-output.';

/** `path` names JSON results, or the JSON of `--coverage-output`. */
export function untestedOf(api: Api, path: string): { operations: Set<Operation>; notices: string[] } {
  const stored = tryParseJson(textOf(path)) ?? refuseUsage(`'${path}' is not JSON.`, hint);
  const coverage = memberOf(stored, 'coverage') ?? stored;
  const listed = memberOf(coverage, 'operations');
  if (!Array.isArray(listed)) return refuseUsage(`'${path}' holds no coverage.`, hint);
  if (memberOf(stored, 'dryRun') === true) refuseUsage(`'${path}' is of a dry run, which reaches nothing.`, hint);
  if (Number(memberOf(memberOf(stored, 'shard') ?? null, 'count')) > 1) {
    refuseUsage(`'${path}' is of one shard only.`, "Join the shards with 'tprun merge' first.");
  }
  const entries = listed.map((entry) => callsIn(entry) ?? refuseUsage(`The coverage in '${path}' is damaged.`, hint));
  const labels = new Set(api.operations.map(labelOf));
  for (const [label] of entries) labels.delete(label);
  const calls = new Map(
    entries.map(([shown, count]) => {
      const label = shown.includes(mask) ? [...labels].find((each) => mayBe(shown, each)) : undefined;
      labels.delete(label ?? shown);
      return [label ?? shown, count];
    }),
  );
  const shared = api.operations.filter((operation) => calls.has(labelOf(operation))).length;
  const [title, ownTitle] = [memberOf(coverage, 'title'), api.root.at('info')?.text('title')];
  // A document may have grown since the run, and its new operations are just what is asked for.
  if ((typeof title === 'string' && !mayBe(title, ownTitle ?? '')) || shared === 0 || 2 * shared <= calls.size) {
    const name = String(memberOf(coverage, 'document') ?? title);
    refuseUsage(
      `The coverage in '${path}' is of another document, '${name}'.`,
      'Run the tests with this one as --openapi.',
    );
  }
  const [added, gone] = [api.operations.length - shared, calls.size - shared];
  const notices =
    added + gone > 0
      ? [`Since that run, the document has gained ${counted(added, 'operation')} and lost ${gone}.`]
      : [];
  if (memberOf(stored, 'interrupted') === true) notices.push('That run was interrupted, so it may have missed tests.');
  return { operations: new Set(api.operations.filter((operation) => !calls.get(labelOf(operation)))), notices };
}

/** Results hide a secret wherever it stands, even in a path of the document. */
function mayBe(shown: string, text: string): boolean {
  const [first = '', ...rest] = shown.split(mask);
  if (rest.length === 0 || !text.startsWith(first) || !text.endsWith(rest.at(-1) ?? '')) return shown === text;
  let from = first.length;
  return rest.every((part) => {
    const at = text.indexOf(part, from + 1);
    from = at + part.length;
    return at !== -1;
  });
}

function callsIn(entry: Json): [label: string, calls: number] | undefined {
  const [method, path, calls] = ['method', 'path', 'calls'].map((key) => memberOf(entry, key));
  const isWhole = typeof method === 'string' && typeof path === 'string' && typeof calls === 'number';
  return isWhole ? [labelOf({ method, path }), calls] : undefined;
}

/** Results can be far larger than the limit for test files. */
function textOf(path: string): string {
  try {
    return decodeText(readFileSync(path)) ?? '';
  } catch (thrown) {
    throw fileFault('read', path, thrown);
  }
}
