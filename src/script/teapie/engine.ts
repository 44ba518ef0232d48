// C# scripts as TeaPie runs them: one global, `tp`, and xunit's assertions by their bare names.

import { assertType, CsException } from '../../csharp/extend.js';
import { checkScript, type Profile, parseScript, prepareScript, type ScriptSource } from '../../csharp/index.js';
import { Fault } from '../../model/fault.js';
import type { Collection } from '../../model/plan.js';
import type { Snippet } from '../../model/span.js';
import { runTopLevel } from '../csharp-bridge/calls.js';
import { commonProfile, loadResolver } from '../csharp-bridge/common-profile.js';
import { outlineOf } from '../csharp-bridge/outline.js';
import type { Vocabulary } from '../csharp-bridge/vocabulary.js';
import type { ScriptEngine } from '../engine.js';
import { authTypes } from './auth.js';
import { messageExtensionsType, tooEarlyHint } from './bodies.js';
import { contextTypes } from './context.js';
import { readsMessageAtTopLevel } from './early-reads.js';
import { jsonAssertType } from './json/json-contains.js';
import { loggerTypes } from './logger.js';
import { pathExtensionsType } from './paths.js';
import { reportingTypes } from './reporting.js';
import { retryTypes } from './retry.js';
import { patternBuilderType } from './tests.js';
import { tp, tpType } from './tp.js';
import { variableTypes } from './variables.js';

const usings = `System System.Collections.Generic System.IO System.Linq System.Net System.Net.Http System.Text
  System.Threading System.Threading.Tasks Microsoft.Extensions.Logging Polly Polly.Retry TeaPie TeaPie.Http
  TeaPie.Http.Auth TeaPie.Http.Auth.OAuth2 TeaPie.Http.Parsing TeaPie.Http.Retrying TeaPie.Json TeaPie.Reporting
  TeaPie.Testing TeaPie.Variables TeaPie.Functions`.split(/\s+/);

export const teapieProfile: Profile = {
  globals: { tp: tpType },
  packages: commonProfile.packages,
  types: [
    ...commonProfile.types,
    tpType,
    messageExtensionsType,
    pathExtensionsType,
    patternBuilderType,
    ...authTypes,
    ...contextTypes,
    ...loggerTypes,
    ...reportingTypes,
    ...retryTypes,
    ...variableTypes,
  ],
  usings,
  staticImports: [assertType, jsonAssertType, tpType],
};

const vocabulary: Vocabulary = {
  isTest: (path) => /^((tp|TeaPie\.Instance)\.)?Test$/.test(path),
  isAssertion: (path) =>
    /(^|\.)(Json)?Assert\.\w+$/.test(path) ||
    [assertType, jsonAssertType].some((type) => !path.includes('.') && type.members(path).length > 0),
};

function sourceOf(snippet: Snippet, { teapieFolder }: Collection): ScriptSource {
  return { snippet, profile: teapieProfile, resolveLoad: loadResolver(teapieFolder) };
}

/** `tp.Response.StatusCode` and `tp.Responses["a"]` outside a test fail for one and the same reason. */
function explainTooEarly(thrown: unknown, { text, span }: Snippet): unknown {
  if (!(thrown instanceof Fault && thrown.cause instanceof CsException)) return thrown;
  const { details, cause } = thrown;
  const line = details.span?.file === span.file ? text.split('\n')[details.span.line - span.line] : undefined;
  const isMissing = ['NullReferenceException', 'KeyNotFoundException'].includes(cause.type.name);
  if (isMissing && /\btp\.Re(?:quest|sponse)/.test(line ?? '')) details.hint = tooEarlyHint;
  return thrown;
}

export const engine: ScriptEngine = {
  async run(snippet, host) {
    await runTopLevel(sourceOf(snippet, host.collection), { tp }, host).catch((thrown) => {
      throw host.exchange ? thrown : explainTooEarly(thrown, snippet);
    });
  },
  prepare: async (snippet) => prepareScript({ snippet, profile: teapieProfile }),
  needsResponse: async (snippet) => readsMessageAtTopLevel(await parseScript(snippet)),
  check: (snippet, collection) => checkScript(sourceOf(snippet, collection)),
  outline: (snippet, collection) => outlineOf(sourceOf(snippet, collection), vocabulary),
};
