import { Fault } from '../../model/fault.js';
import type { CallStyle } from '../placeholders.js';
import { type FunctionRow, refuse, refuseArguments, type TemplateFunction } from './arguments.js';
import { bareFunctions, namesBareFakeData } from './bare.js';
import { encodingFunctions } from './encoding.js';
import { environmentFunctions, environmentMember } from './environment.js';
import { fakeDataFunctions, loadFaker, namesFakeData } from './fake-data.js';
import { randomFunctions } from './random.js';
import { nowInParentheses, timeFunctions } from './time.js';

const interactive = new Set(['aadToken', 'aadV2Token', 'oidcAccessToken', 'auth.idToken']);

let table: Map<string, FunctionRow> | undefined;

function rows(): Map<string, FunctionRow> {
  table ??= new Map(
    Object.entries<FunctionRow>({
      ...bareFunctions,
      ...fakeDataFunctions(),
      ...randomFunctions,
      ...timeFunctions,
      ...encodingFunctions,
      ...environmentFunctions,
      // `callFunction` answers for the tokens that were fetched.
      'auth.token': [
        [1],
        () => refuse("'$auth.token' works only in a URL, a header or a body that the file spells out."),
      ],
    }),
  );
  return table;
}

function needsLogin(name: string): never {
  throw new Fault('unsupported', `tprun does not support '$${name}', which needs someone to log in.`, {
    hint: 'Fetch the token with a request, or pass it with --secret.',
  });
}

/** `name` has no `$`. */
export function findFunction(name: string, style: CallStyle): TemplateFunction | undefined {
  if (interactive.has(name)) return () => needsLogin(name);
  const special = name === 'now' && style === 'parentheses' ? nowInParentheses : undefined;
  const row = name.startsWith('env.') ? environmentMember(name.slice(4)) : (special ?? rows().get(name));
  if (!row) return undefined;
  const [counts, call] = row;
  return (args, context) =>
    counts.includes(args.length) ? call(args, context) : refuseArguments(name, counts, args.length);
}

export function functionNames(): string[] {
  return [...rows().keys()];
}

export function needsFaker(text: string): boolean {
  return namesFakeData(text) || namesBareFakeData(text);
}

/** Loads what the functions named in `text` need. Functions themselves cannot wait, so call this first. */
export function loadFunctionsFor(text: string): Promise<void> | undefined {
  return needsFaker(text) ? loadFaker() : undefined;
}
