// `hitspec.yaml`: settings and environments.
import { dirname, resolve } from 'node:path';
import { isNode, parseDocument } from 'yaml';
import { processValue } from '../../files/process-environment.js';
import { readText } from '../../files/read-text.js';
import { isJsonObject, mapScalars } from '../../json/values.js';
import type { Header } from '../../model/exchange.js';
import { Fault, messageOf } from '../../model/fault.js';
import type { Options } from '../../model/options.js';
import { spanAt, wholeFile } from '../../model/span.js';
import type { Json, JsonObject } from '../../model/value.js';
import { readCount, readMilliseconds, readSize } from '../../text/quantities.js';
import { type EnvironmentFile, fromObject } from '../environment/parse.js';

export interface Config {
  settings: Partial<Options>;
  environments: EnvironmentFile;
  /** Hands `read` the entries of `stress.profiles`, and places its faults in the file. */
  readProfiles<Result>(read: (profiles: JsonObject) => Result): Result;
}

const settingReaders = new Map<string, (text: string, folder: string) => Partial<Options>>([
  ['timeout', (text) => ({ timeoutMs: readMilliseconds(text) })],
  ['retries', (text) => ({ retries: readCount(text) })],
  ['retryDelay', (text) => ({ retryDelayMs: readMilliseconds(text) })],
  ['followRedirects', (text) => ({ followRedirects: readSwitch(text) })],
  ['maxRedirects', (text) => ({ maxRedirects: readCount(text) })],
  ['maxResponseBytes', (text) => ({ maxResponseBytes: readSize(text) })],
  ['validateSSL', (text) => ({ insecure: !readSwitch(text) })],
  ['proxy', (text) => ({ proxy: text })],
  ['cookies', (text) => ({ cookies: readSwitch(text) })],
  ['cacert', (text, folder) => ({ cacert: resolve(folder, text) })],
  ['cert', (text, folder) => ({ cert: resolve(folder, text) })],
  ['key', (text, folder) => ({ key: resolve(folder, text) })],
  ['parallel', (text) => ({ parallel: readSwitch(text) })],
  ['concurrency', (text) => ({ jobs: Math.max(1, readCount(text)) })],
  ['bail', (text) => ({ bail: readSwitch(text) })],
  ['verbose', (text) => ({ verbose: readSwitch(text) })],
  ['noColor', (text) => ({ noColor: readSwitch(text) })],
]);

export function readConfig(path: string): Config {
  const source = wholeFile(path, readText(path));
  // Every scalar stays the text that was written, so that `1.10` and `007` are not respelt.
  const document = parseDocument(source.text, {
    schema: 'failsafe',
    merge: true,
    prettyErrors: false,
    logLevel: 'silent',
  });
  const refuse = (offset: number, message: string): never => {
    throw new Fault('load', message, { span: spanAt(source, offset, 1) });
  };
  const at = <Result>(key: string, read: () => Result): Result => {
    try {
      return read();
    } catch (thrown) {
      const node = document.get(key, true);
      const cause = thrown instanceof Fault ? thrown.message : `This file is not valid YAML: ${messageOf(thrown)}.`;
      return refuse(isNode(node) ? (node.range?.[0] ?? 0) : 0, cause);
    }
  };
  const [mistake] = document.errors;
  if (mistake) refuse(mistake.pos[0], `This file is not valid YAML: ${mistake.message}.`);
  const top = at('', () => mappingOf(JSON.parse(JSON.stringify(document.toJS())), 'This file'));

  const settings: Partial<Options> = {};
  for (const [key, read] of settingReaders) {
    const text = at(key, () => withProcessValues(scalarOf(top[key], key), () => ''));
    if (text === '') continue;
    const setting = at(key, () => read(text, dirname(path)));
    Object.assign(settings, setting);
  }
  if (!settings.parallel) delete settings.jobs;
  if (top.headers) settings.headers = at('headers', () => headersOf(top.headers));
  const environments = at('environments', () =>
    mappingOf(mapScalars(top.environments ?? '', valueWithProcessValues), "'environments'"),
  );
  const fallback = at('defaultEnvironment', () =>
    withProcessValues(scalarOf(top.defaultEnvironment, 'defaultEnvironment'), () => ''),
  );
  return {
    settings,
    readProfiles: (read) =>
      at('stress', () => {
        const stress = mappingOf(mapScalars(top.stress ?? '', valueWithProcessValues), "'stress'");
        return read(mappingOf(stress.profiles, "'profiles'"));
      }),
    environments: { ...fromObject(path, environments, ['default', '$shared']), fallback: fallback || 'dev' },
  };
}

function headersOf(json: Json | undefined): Header[] {
  return Object.entries(mappingOf(json, "'headers'")).map(([name, value]) => [
    name,
    String(valueWithProcessValues(scalarOf(value, name))),
  ]);
}

export function mappingOf(json: Json | undefined, what: string): JsonObject {
  if (isJsonObject(json)) return json;
  if (!json) return {};
  throw new Fault('load', `${what} must hold 'name: value' lines.`);
}

export function scalarOf(json: Json | undefined, key: string): string {
  if (typeof json === 'string') return json;
  if (!json) return '';
  throw new Fault('load', `'${key}' must be a single value.`);
}

function readSwitch(text: string): boolean {
  if (/^(?:true|yes|on|false|no|off)$/i.test(text)) return /^(?:true|yes|on)$/i.test(text);
  throw new Fault('load', `'${text}' is neither true nor false.`);
}

/** An unset variable becomes a placeholder, which is an error only if a request uses it. */
function valueWithProcessValues(value: Json): Json {
  return typeof value === 'string' ? withProcessValues(value, (name) => `{{$env.${name}}}`) : value;
}

/** Fills in `${NAME}` and `${NAME:-default}`. */
function withProcessValues(text: string, whenUnset: (name: string) => string): string {
  return text.replace(/\$\{(\w+)(?::-([^{}]*))?\}/g, (_, name: string, fallback: string | undefined) => {
    const value = processValue(name);
    return fallback === undefined ? (value ?? whenUnset(name)) : value || fallback;
  });
}
