import { type Collection, type PlannedSuite, sharedEnvironment } from '../../model/plan.js';
import { namesSetBy } from '../../model/references.js';
import { capturedNames, requestsOf, type Script, type Suite } from '../../model/suite.js';
import { scriptSources } from '../../script/script-sources.js';
import { ScriptNames } from './script-names.js';

/** What a collection's files and scripts may define. */
export interface Definitions {
  suites: Suite[];
  /** Captured names, those of its environments, and every string in a script. */
  names: Set<string>;
  captured: Set<string>;
  ofScripts: ScriptNames;
  /** All scripts, in lower case and with their quotes unescaped. */
  scriptText: string;
  /** A script calls `RegisterTestDirective`. */
  hasCustomDirectives: boolean;
}

export function definitionsOf(collection: Collection, members: PlannedSuite[], scripts: Script[]): Definitions {
  const text = scripts.flatMap((script) => scriptSources(script, collection) ?? []).join('\n');
  const ofScripts = new ScriptNames(text);
  const suites = members.map(({ suite }) => suite);
  const captured = suites.flatMap(requestsOf).flatMap((request) => capturedNames(request));
  // A script may switch to any environment that it names.
  const switched = /SetEnvironment/i.test(text)
    ? [...collection.environments.keys()].filter((name) => ofScripts.strings.has(name))
    : [];
  const ofEnvironments = [sharedEnvironment, collection.environmentName, ...switched].flatMap((name) => [
    ...(collection.environments.get(name)?.keys() ?? []),
  ]);
  return {
    suites,
    names: new Set([...ofScripts.strings, ...scripts.flatMap(namesSetBy), ...captured, ...ofEnvironments]),
    captured: new Set(captured),
    ofScripts,
    scriptText: text.replace(/\\(["'])/g, '$1').toLowerCase(),
    hasCustomDirectives: /RegisterTestDirective/i.test(text),
  };
}
