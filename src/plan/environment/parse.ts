// Every tool's environment file, in one shape.
import { parseJsonFile } from '../../files/read-json.js';
import { jsonText } from '../../json/stringify.js';
import { isJsonObject } from '../../json/values.js';
import { Fault } from '../../model/fault.js';
import { startOf } from '../../model/span.js';
import type { Json, JsonObject } from '../../model/value.js';

export type Values = ReadonlyMap<string, Json>;

export interface EnvironmentFile {
  path: string;
  /** What underlies every environment. */
  shared: Values;
  named: ReadonlyMap<string, Values>;
  /** The environment to use when none is asked for. */
  fallback?: string | undefined;
  namesIgnoreCase?: boolean;
}

/** What hitspec selects when nothing names an environment. It need not exist. */
export const unaskedEnvironment = 'dev';

export const restClientSetting = 'rest-client.environmentVariables';

export function parseEnvironmentFile(path: string, text: string): EnvironmentFile {
  const json = text.trim() === '' ? {} : parseJsonFile(path, text);
  if (Array.isArray(json)) return fromList(path, json);
  if (!isJsonObject(json)) throw wrongShape(path);
  const ofRestClient = json[restClientSetting];
  if (isJsonObject(ofRestClient)) return withSharedReferences(fromObject(path, ofRestClient, ['$shared']));
  const isHitspec = /hitspec[^/\\]*$/i.test(path);
  return {
    ...fromObject(path, json, isHitspec ? ['default', '$shared'] : ['$shared']),
    fallback: isHitspec ? unaskedEnvironment : undefined,
  };
}

/** `{ "<environment>": { "<name>": value } }`. An object with no environment in it is one set of values. */
export function fromObject(path: string, json: JsonObject, sharedNames: readonly string[]): EnvironmentFile {
  const named = new Map<string, Values>();
  const loose = new Map<string, Json>();
  for (const [name, value] of Object.entries(json)) {
    if (isJsonObject(value)) named.set(name, new Map(Object.entries(value)));
    else if (name !== '$schema') loose.set(name, value);
  }
  const shared = new Map([...loose, ...sharedNames.flatMap((name) => [...(named.get(name) ?? [])])]);
  for (const name of sharedNames) named.delete(name);
  return { path, shared, named };
}

/** dotnet-httpie's `[{ "name": …, "variables": { … } }]`. */
function fromList(path: string, items: Json[]): EnvironmentFile {
  const named = new Map<string, Values>();
  for (const item of items) {
    if (!isJsonObject(item)) throw wrongShape(path);
    const members = new Map(Object.entries(item).map(([key, value]) => [key.toLowerCase(), value]));
    const [name, variables] = [members.get('name'), members.get('variables') ?? {}];
    if (typeof name !== 'string' || !isJsonObject(variables)) throw wrongShape(path);
    named.set(name, new Map(Object.entries(variables)));
  }
  return { path, shared: new Map(), named, fallback: 'default', namesIgnoreCase: true };
}

/** REST Client's `{{$shared name}}`. */
function withSharedReferences(file: EnvironmentFile): EnvironmentFile {
  const sharedText = (placeholder: string, name: string): string =>
    jsonText(file.shared.get(name.trim()) ?? placeholder);
  const filled = (value: Json): Json =>
    typeof value === 'string' ? value.replace(/\{\{\$shared ([^{}]+)\}\}/g, sharedText) : value;
  const fill = (values: Values): Values => new Map([...values].map(([name, value]) => [name, filled(value)]));
  return {
    ...file,
    shared: fill(file.shared),
    named: new Map([...file.named].map(([name, values]) => [name, fill(values)])),
  };
}

function wrongShape(path: string): Fault {
  const hint =
    'Write { "<environment>": { "<name>": "<value>" } }, or [{ "name": "<environment>", "variables": { … } }].';
  return new Fault('load', 'This file does not list environments.', { span: startOf(path), hint });
}
