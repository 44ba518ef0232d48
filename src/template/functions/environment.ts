import { processValue } from '../../files/process-environment.js';
import { type FunctionContext, type FunctionRow, type FunctionTable, NotSet, refuse } from './arguments.js';

function env([name = '', fallback]: string[], context: FunctionContext): string {
  const value = processValue(name) ?? context.dotenv().get(name);
  const text = (value || fallback) ?? value;
  if (text !== undefined) return text;
  throw new NotSet(
    `The environment variable '${name}' is not set.`,
    `Set it, or give a default: {{$env(${name}, value)}}.`,
  );
}

function variable(name: string, context: FunctionContext): string {
  return context.lookUp(name) ?? refuse(`Unknown variable '${name}'.`);
}

/** `%NAME` stands for the name that the variable `NAME` holds. */
function realName(name: string, context: FunctionContext): string {
  return name.startsWith('%') ? (context.lookUp(name.slice(1)) ?? name.slice(1)) : name;
}

function dotenv([written = '']: string[], context: FunctionContext): string {
  const name = realName(written, context);
  const value = context.dotenv().get(name);
  if (value === undefined) throw new NotSet(`No .env file sets '${name}'.`);
  return value;
}

export const environmentFunctions: FunctionTable = {
  env: [[1, 2], env],
  processEnv: [[1], ([name = ''], context) => processValue(realName(name, context)) ?? ''],
  dotenv: [[1], dotenv],
  shared: [[1], ([name = ''], context) => variable(name, context)],
  projectRoot: [[0], (_, context) => context.projectRoot],
};

/** `$env.NAME`. */
export function environmentMember(name: string): FunctionRow {
  return [[0], (_, context) => env([name], context)];
}
