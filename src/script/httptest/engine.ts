// The preScript and postScript of dotnet-httpie.

import {
  addChecked,
  type CsHeaders,
  type CsRequest,
  Delegate,
  defineType,
  editRequest,
  functionType,
  Native,
  requestOf,
  type Type,
  toText,
  types,
  type Value,
} from '../../csharp/extend.js';
import { checkScript, type Profile, type ScriptSource } from '../../csharp/index.js';
import { Fault, toFault } from '../../model/fault.js';
import { cached } from '../../model/maps.js';
import type { Snippet } from '../../model/span.js';
import { asTestFailure, runTopLevel } from '../csharp-bridge/calls.js';
import { commonProfile, loadResolver } from '../csharp-bridge/common-profile.js';
import { outlineOf } from '../csharp-bridge/outline.js';
import type { Vocabulary } from '../csharp-bridge/vocabulary.js';
import type { ScriptEngine } from '../engine.js';
import type { RequestContext, ScriptHost } from '../host.js';
import { assertionTypes, failure } from './assertions.js';
import { dialectOf } from './dialect.js';
import type { HiddenFunction } from './hidden.js';
import { fillPlaceholders } from './placeholders.js';
import { responseContextType } from './response.js';
import type { Shorthand } from './shorthands.js';
import { variablesType } from './variables.js';

interface Prepared {
  source: ScriptSource;
  shorthands: Shorthand[];
}

/** The shorthands' own spelling, for a call whose arguments are not two plain strings. */
const headerEditorType = defineType('sealed class HTTPie.Implement.HeaderEditor', {
  members: {
    'void add(string name, string value)': ({ state }: Native<CsHeaders>, name: string, value: Value) =>
      addChecked(state, name, [value]),
    'void set(string name, string value)': ({ state }: Native<CsHeaders>, name: string, value: Value) => {
      state.remove(name);
      addChecked(state, name, [value]);
    },
  },
});

const requestType = defineType('sealed class HTTPie.Implement.HttpTestRequest : HttpRequestMessage', {
  members: { 'HeaderEditor headers': (self: CsRequest) => new Native(headerEditorType, self.headers) },
});

const hidden: Record<HiddenFunction, Type> = {
  '<shorthand>': functionType([types.int], types.void),
  '<holds>': functionType([types.bool], types.void),
  '<fill>': functionType([types.string], types.string),
  '<text>': functionType([types.object], types.string),
};

export const httptestProfile: Profile = {
  globals: { request: requestType, response: responseContextType, variables: variablesType, ...hidden },
  packages: commonProfile.packages,
  types: [...commonProfile.types, responseContextType, ...assertionTypes],
  usings: `System System.Collections.Generic System.Linq System.Net System.Net.Http System.Net.Http.Headers System.Text
    System.Text.Json HTTPie.Implement`.split(/\s+/),
  staticImports: [],
};

const prepared = new WeakMap<Snippet, Prepared>();

function preparedOf(snippet: Snippet): Prepared {
  return cached(prepared, snippet, () => {
    const { dialect, shorthands } = dialectOf(snippet);
    return { source: { snippet, profile: httptestProfile, dialect, resolveLoad: loadResolver(undefined) }, shorthands };
  });
}

function holds(condition: Value): void {
  if (condition === false) throw failure('The condition is false.');
}

async function runWith(snippet: Snippet, host: ScriptHost, context: RequestContext | undefined): Promise<void> {
  if (!context) throw new Error('An httptest script needs its request');
  const { source, shorthands } = preparedOf(snippet);
  const { request, response } = context;
  const fill = (text: string): string => fillPlaceholders(text, host, context);
  const run = (message: CsRequest): Promise<Value> => {
    const runShorthand = (index: Value): void => {
      const shorthand = shorthands[Number(index)];
      try {
        shorthand?.run({ request: message.headers, response, fill });
      } catch (thrown) {
        throw toFault(thrown, shorthand?.span);
      }
    };
    const bodies = {
      '<shorthand>': runShorthand,
      '<holds>': holds,
      '<fill>': (text: Value) => fill(toText(text)),
      '<text>': (value: Value) => (value === null ? null : typeof value === 'boolean' ? String(value) : toText(value)),
    };
    const functions = Object.entries(hidden).map(([name, type]) => [
      name,
      new Delegate(type, ([value]) => bodies[name as HiddenFunction](value as Value) ?? null),
    ]);
    const globals = {
      ...Object.fromEntries(functions),
      request: message,
      response: response ? new Native(responseContextType, { request, response }) : null,
      variables: new Native(variablesType, context),
    };
    return runTopLevel(source, globals, host);
  };

  if (!response) return editRequest(request, run, requestType);
  const result = await run(requestOf(request, requestType)).catch((thrown) => Promise.reject(asTestFailure(thrown)));
  if (result === false) throw new Fault('assertion', 'The script ends in a condition that is false.');
}

const vocabulary: Vocabulary = {
  isTest: () => false,
  isAssertion: (path) => /^HttpAssert\.|\.(Should[A-Z]\w*|Assert)$|^<holds>$/.test(path),
};

export const engine: ScriptEngine = {
  run: runWith,
  check: (snippet) => checkScript(preparedOf(snippet).source),
  outline: (snippet) => outlineOf(preparedOf(snippet).source, vocabulary),
};
