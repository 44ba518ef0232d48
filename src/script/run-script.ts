import { type Problem, problemOf, toFault } from '../model/fault.js';
import { cached } from '../model/maps.js';
import type { Collection } from '../model/plan.js';
import type { Script } from '../model/suite.js';
import type { ScriptEngine } from './engine.js';
import type { RequestContext, ScriptHost } from './host.js';
import { type Review, reviewOf } from './review/review.js';
import { snippetOf } from './script-text.js';

function lazily(load: () => Promise<{ engine: ScriptEngine }>): () => Promise<ScriptEngine> {
  let loaded: Promise<ScriptEngine> | undefined;
  return () => (loaded ??= load().then(({ engine }) => engine));
}

const engines = {
  teapie: lazily(() => import('./teapie/engine.js')),
  httptest: lazily(() => import('./httptest/engine.js')),
  typescript: lazily(() => import('./typescript/engine.js')),
  httpyac: lazily(() => import('./httpyac/engine.js')),
  jetbrains: lazily(() => import('./jetbrains/engine.js')),
};

function engineOf({ api, language }: Script): Promise<ScriptEngine> {
  if (api !== 'tp') return engines[api]();
  return language === 'csharp' ? engines.teapie() : engines.typescript();
}

/** Runs a script's top level. Rejects with a fault that has a place; a failed assertion is of kind `assertion`. */
export async function runScript(script: Script, host: ScriptHost, context?: RequestContext): Promise<void> {
  try {
    await (await engineOf(script)).run(snippetOf(script), host, context, script);
  } catch (thrown) {
    throw toFault(thrown, script.source.span);
  }
  // An error among them shows when its line runs.
  const { problems } = await reviewScript(script, host.collection);
  for (const problem of problems) if (problem.severity === 'warning') host.warn(problem);
}

const reviews = new WeakMap<Script, Promise<Review>>();

/** Which checks of a script that compiles can never run, or never fail. */
export function reviewScript(script: Script, collection: Collection): Promise<Review> {
  return cached(reviews, script, async () => {
    const snippet = snippetOf(script);
    return reviewOf(await (await engineOf(script)).outline(snippet, collection, script), snippet);
  });
}

/** Saves a later `runScript` some of its work. */
export async function prepareScript(script: Script, collection: Collection): Promise<void> {
  try {
    const snippet = snippetOf(script);
    if (await (await engineOf(script)).prepare?.(snippet, collection, script)) await reviewScript(script, collection);
  } catch {
    // What is wrong with the script shows when it runs.
  }
}

/** Whether a test script's top level reads a response, and so has to wait for the requests. Rejects if it does not parse. */
export async function needsResponse(script: Script): Promise<boolean> {
  return (await (await engineOf(script)).needsResponse?.(snippetOf(script))) ?? false;
}

/** What is wrong with a script and with all that it loads or imports. Runs nothing. */
export async function checkScript(script: Script, collection: Collection, isTestScript = false): Promise<Problem[]> {
  try {
    const problems = await (await engineOf(script)).check(snippetOf(script), collection, script);
    if (problems.some(({ severity }) => severity === 'error')) return problems;
    const review = await reviewScript(script, collection);
    return [...problems, ...review.problems, ...(isTestScript && review.ifTestScript ? [review.ifTestScript] : [])];
  } catch (thrown) {
    return [problemOf(thrown, script.source.span)];
  }
}
