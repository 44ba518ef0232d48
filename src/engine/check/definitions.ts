import { type Collection, type PlannedSuite, sharedEnvironment } from '../../model/plan.js';
import { capturedNames, requestsOf, type Script } from '../../model/suite.js';
import { scriptSources } from '../../script/script-sources.js';

/** What a collection's files and scripts may define. */
export interface Definitions {
  /** Captured names, those of its environments, and every string in a script. */
  names: Set<string>;
  /** All scripts, in lower case and with their quotes unescaped. */
  scriptText: string;
  /** A script calls `RegisterTestDirective`. */
  hasCustomDirectives: boolean;
}

export function definitionsOf(collection: Collection, members: PlannedSuite[], scripts: Script[]): Definitions {
  const text = scripts.flatMap((script) => scriptSources(script, collection) ?? []).join('\n');
  const strings = text.match(/(?<=["'`])[\w.$-]+(?=["'`])/g) ?? [];
  const captured = members.flatMap(({ suite }) => requestsOf(suite)).flatMap((request) => capturedNames(request));
  const ofEnvironments = [sharedEnvironment, collection.environmentName].flatMap((name) => [
    ...(collection.environments.get(name)?.keys() ?? []),
  ]);
  return {
    names: new Set([...strings, ...captured, ...ofEnvironments]),
    scriptText: text.replace(/\\(["'])/g, '$1').toLowerCase(),
    hasCustomDirectives: /RegisterTestDirective/i.test(text),
  };
}
