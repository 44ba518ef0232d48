import type { ImportedCapture, ImportedCheck } from '../model.js';
import type { Exported } from './exported.js';
import type { Reading } from './reading.js';
import { type Understood, understand } from './statements.js';

export interface Script extends Understood {
  /** Such as `test script of the folder 'Beds'`. */
  name: string;
  text: string;
}

/** The scripts of one level that do anything. `owner` names that level. */
export function scriptsOf(level: Exported, owner: string): Script[] {
  return level
    .at('event')
    .items()
    .filter((event) => !event.isDisabled)
    .flatMap((event) => {
      const script = event.at('script');
      const lines = script.type === 'string' ? script : script.at('exec');
      const text =
        lines.type === 'array'
          ? lines
              .items()
              .map((line) => line.text)
              .join('\n')
          : lines.text;
      const isTest = event.at('listen').text === 'test';
      const name = `${isTest ? 'test' : 'pre-request'} script of ${owner}`;
      const { checks, captures, isWhole } = understand(text);
      const isElsewhere = script.type === 'object' && script.at('src').isSet;
      if (isTest) return { name, text, checks, captures, isWhole: isWhole && !isElsewhere };
      // Before the request there is no response to read.
      return {
        name,
        text,
        checks: [],
        captures: [],
        isWhole: isWhole && !isElsewhere && checks.length + captures.length === 0,
      };
    });
}

/** `quoted` are the scripts whose text stands in this file already. */
export function applyScripts(
  scripts: Script[],
  reading: Reading,
  quoted: Set<Script>,
): { checks: ImportedCheck[]; captures: ImportedCapture[] } {
  for (const script of scripts.filter(({ isWhole }) => !isWhole)) {
    const isPartly = script.checks.length + script.captures.length > 0;
    const text = `The ${script.name} is ${isPartly ? 'only partly' : 'not'} carried over.`;
    reading.todos.push({ text, quote: quoted.has(script) ? undefined : script.text });
    quoted.add(script);
  }
  const checks = new Map(scripts.flatMap((script) => script.checks).map((check) => [JSON.stringify(check), check]));
  // Of two values for one name, the later stays.
  const captures = new Map(scripts.flatMap((script) => script.captures).map(({ key, from }) => [key, from]));
  return {
    checks: [...checks.values()],
    captures: [...captures].map(([key, from]) => ({ variable: reading.scope.variable(key).name, from })),
  };
}
