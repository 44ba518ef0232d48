// Which function a name stands for: a script's, a built-in one, or in hitspec a variable of the process.
import { processValue } from '../../files/process-environment.js';
import type { Dialect } from '../../model/dialect.js';
import type { Value } from '../../model/value.js';
import { didYouMean } from '../../text/nearest.js';
import type { CallStyle } from '../placeholders.js';
import { UnknownName } from '../unknown-name.js';
import { textOf } from '../value-text.js';
import { type FunctionContext, refuseArguments } from './arguments.js';
import { findFunction, functionNames } from './built-in.js';

/** What the functions of one case can reach. */
export interface FunctionSources extends Omit<FunctionContext, 'lookUp'> {
  dialect: Dialect;
  /** Functions that scripts registered, by name with its `$` and then by number of parameters. */
  functions: ReadonlyMap<string, ReadonlyMap<number, { call(args: Value[]): Value }>>;
  callBack(callback: () => Value): Value;
}

/** What they can reach from one request besides. */
interface RequestSources extends Pick<FunctionContext, 'lookUp'> {
  /** What `$auth.token` gives, by id. */
  accessTokens: ReadonlyMap<string, string> | undefined;
}

interface Call {
  /** Without its `$`. */
  name: string;
  style: CallStyle;
  args: Value[];
}

/** TeaPie resolves its own four functions first; a script may reuse the name of any other tool's. */
const teapieArity = new Map([
  ['guid', 0],
  ['now', 1],
  ['rand', 0],
  ['randomInt', 2],
]);

export function callFunction({ name, style, args }: Call, sources: FunctionSources, request: RequestSources): Value {
  const { functions, dotenv, projectRoot, dialect } = sources;
  const overloads = functions.get(`$${name}`);
  const custom = overloads?.get(args.length);
  if (custom && teapieArity.get(name) !== args.length) return sources.callBack(() => custom.call(args));

  const token = name === 'auth.token' ? request.accessTokens?.get(textOf(args[0] ?? '')) : undefined;
  if (token !== undefined) return token;

  const isBareName = style === 'spaces' && args.length === 0;
  const builtIn = findFunction(name, isBareName ? dialect.callWithoutArguments : style);
  if (builtIn) return builtIn(args.map(textOf), { dotenv, projectRoot, lookUp: request.lookUp });
  if (overloads) refuseArguments(name, [...overloads.keys()], args.length);

  const ofProcess =
    isBareName && dialect.readsProcessEnvironment ? (dotenv().get(name) ?? processValue(name)) : undefined;
  if (ofProcess !== undefined) return ofProcess;
  const names = [...functions.keys(), ...functionNames().map((each) => `$${each}`)];
  throw new UnknownName(`Unknown function '$${name}'.`, () => didYouMean(`$${name}`, names));
}
