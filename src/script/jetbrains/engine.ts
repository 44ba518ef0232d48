// The scripts of the JetBrains HTTP Client: JavaScript with `client`, `request` and `response`.

import { parseJson } from '../../json/parse.js';
import { pathValue } from '../../json/path/dotted-path.js';
import { loadFunctionsFor } from '../../template/functions/built-in.js';
import type { ScriptEngine } from '../engine.js';
import { defineLazy } from '../typescript/api/globals.js';
import { Compiler } from '../typescript/compile/compiler.js';
import { compile, runUnit, engine as typescript } from '../typescript/engine.js';
import type { Realm } from '../typescript/realm/realm.js';
import { fromScript, textFrom, toScript } from '../typescript/realm/values.js';
import { clientOf, unlessExit } from './client.js';
import { cryptoOf } from './crypto.js';
import { requestOf, responseOf } from './messages.js';
import { settleStreamHandlers } from './stream-handlers.js';

const dynamicVariables = ['$uuid', '$timestamp', '$isoTimestamp', '$randomInt', '$projectRoot'];
const randomValues = ['uuid', 'email'];
const randomFunctions = ['integer', 'float', 'alphabetic', 'alphanumeric', 'hexadecimal'];

function installDynamicVariables(realm: Realm): void {
  const call = (name: string, ...args: unknown[]): unknown =>
    toScript(realm.host.callFunction(name, args.map(String)), realm);
  const members = (get: (key: string) => unknown): object =>
    new Proxy({}, { get: (_, key) => (typeof key === 'string' ? get(key) : undefined) });
  const random = (key: string): unknown => {
    const name = `$random.${key}`;
    if (randomValues.includes(key)) return call(name);
    if (!randomFunctions.includes(key)) return members((member) => call(`${name}.${member}`));
    const isNumber = key === 'integer' || key === 'float';
    return (...args: unknown[]) => (isNumber ? Number(call(name, ...args)) : call(name, ...args));
  };
  for (const name of dynamicVariables) Object.defineProperty(realm.globals, name, { get: () => call(name) });
  Object.assign(realm.globals, { $random: members(random), $env: process.env });
}

/** A script cannot wait for these to load, so they are loaded first for one that names them. */
async function queriesFor(texts: string[]): Promise<(realm: Realm) => object> {
  const names = (word: string): boolean => texts.some((text) => text.includes(word));
  if (names('$random')) await loadFunctionsFor(texts.join('\n'));
  const json = names('jsonPath') ? await import('../../json/path/filters.js') : undefined;
  const xml = names('xpath') ? await import('../../xml/xpath.js') : undefined;
  const tokens = names('jwt') ? await import('./jwt.js') : undefined;
  return (realm) => ({
    ...(tokens && { jwt: tokens.jwtOf(realm) }),
    jsonPath:
      json &&
      ((value: unknown, path: unknown) => {
        const root = typeof value === 'string' ? parseJson(value) : fromScript(value);
        return toScript(pathValue(json.queryJsonPathSync(root, textFrom(path, 'The path'))) ?? null, realm);
      }),
    xpath:
      xml &&
      ((text: unknown, path: unknown) => xml.queryXPath(textFrom(text, 'The XML'), textFrom(path, 'The path')) ?? null),
  });
}

export const engine: ScriptEngine = {
  check: typescript.check,
  outline: typescript.outline,
  async run(snippet, host, context, script) {
    if (!context) throw new Error('A JetBrains script needs its request');
    const unit = await compile(snippet, host.collection, script);
    const texts = [...Compiler.of(host.collection).unitsOf(unit)].map((each) => each.snippet.text);
    const queries = await queriesFor(texts);
    const hasStreamHandlers = texts.some((text) => /\bonEach(?:Line|Message)\b/.test(text));
    let own: Realm | undefined;
    const install = (realm: Realm): void => {
      own = realm;
      const request = requestOf(context, realm);
      const client = clientOf(context, realm, request);
      const response = context.response && { response: responseOf(context.response, realm, hasStreamHandlers) };
      Object.assign(realm.globals, { client, request, sleep: realm.timers.sleep }, response, queries(realm));
      defineLazy(realm.globals, 'crypto', () => {
        realm.reachesOutside = true;
        return cryptoOf();
      });
      defineLazy(realm.globals, 'Window', () => ({ atob, btoa }));
      installDynamicVariables(realm);
    };
    await runUnit(unit, host, install).catch(unlessExit);
    if (own && hasStreamHandlers) await settleStreamHandlers(own, unit.start).catch(unlessExit);
  },
};
