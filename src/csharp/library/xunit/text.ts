import type { Call, Value } from '../../runtime/declarations.js';
import { toValue } from '../../runtime/marshal.js';
import { toText } from '../../runtime/protocols.js';
import { callMethod, construct } from '../../runtime/reflection.js';
import { typeNamed } from '../../runtime/registry.js';
import type { Rows } from '../../runtime/rows.js';
import { nullArgument } from '../../runtime/standard-exceptions.js';
import { types } from '../../runtime/types.js';
import { show } from './display.js';
import { failure } from './failures.js';

type Text = string | null;

/** Asks the string's own `Contains`, `StartsWith` or `EndsWith`, in the current culture unless told otherwise. */
function has(method: string, whole: Text, part: Text, comparison = 0): boolean {
  if (whole === null || part === null) return false;
  return callMethod(whole, method, part, toValue(comparison, typeNamed('StringComparison'))) === true;
}

export function containsText(part: Text, whole: Text, comparison?: number): void {
  if (part === null) throw nullArgument('expectedSubstring');
  if (has('Contains', whole, part, comparison)) return;
  throw failure('Contains', 'Sub-string not found', {
    expected: `contains ${show(part)}`,
    actual: show(whole),
    lines: { String: show(whole), 'Not found': show(part) },
  });
}

export function lacksText(part: Text, whole: Text, comparison?: number): void {
  if (part === null) throw nullArgument('expectedSubstring');
  if (!has('Contains', whole, part, comparison)) return;
  throw failure('DoesNotContain', 'Sub-string found', {
    expected: `does not contain ${show(part)}`,
    actual: show(whole),
    lines: { String: show(whole), Found: show(part) },
  });
}

/** xunit lets a null `string` pass, but not a `dynamic` null, for which C# finds no single overload. */
function lacksTextRow(this: Call, part: Text, whole: Text, comparison?: number): void {
  if (whole === null && comparison === undefined && this.argumentTypes[1] !== types.string) {
    throw failure('DoesNotContain', 'Value is null', { expected: `does not contain ${show(part)}`, actual: 'null' });
  }
  lacksText(part, whole, comparison);
}

function edge(name: 'StartsWith' | 'EndsWith', side: string): Rows[string] {
  return (part: Text, whole: Text, comparison?: number) => {
    if (has(name, whole, part, comparison)) return;
    throw failure(name, `String ${side} does not match`, {
      expected: `${side}s with ${show(part)}`,
      actual: show(whole),
      lines: { String: show(whole), [`Expected ${side}`]: show(part) },
    });
  };
}

function matching(name: 'Matches' | 'DoesNotMatch'): Rows[string] {
  const wanted = name === 'Matches';
  return (pattern: Value, text: Text) => {
    if (pattern === null) throw nullArgument('expectedRegexPattern');
    const regex = typeof pattern === 'string' ? construct(typeNamed('Regex'), pattern) : pattern;
    if ((text !== null && callMethod(regex, 'IsMatch', text)) === wanted) return;
    const [source, actual] = [toText(pattern), show(text)];
    throw failure(name, wanted ? 'Pattern not found in value' : 'Match found', {
      expected: `${wanted ? 'matches' : 'does not match'} /${source}/`,
      actual,
      lines: wanted ? { Regex: show(source), Value: actual } : { String: actual, RegEx: show(source) },
    });
  };
}

export function textRows(): Rows {
  const rows: Rows = {};
  const searches = [
    ['Contains', 'expectedSubstring', containsText],
    ['DoesNotContain', 'expectedSubstring', lacksTextRow],
    ['StartsWith', 'expectedStartString', edge('StartsWith', 'start')],
    ['EndsWith', 'expectedEndString', edge('EndsWith', 'end')],
  ] as const;
  for (const [name, part, row] of searches) {
    rows[`static void ${name}(string ${part}, string actualString)`] = row;
    rows[`static void ${name}(string ${part}, string actualString, StringComparison comparisonType)`] = row;
  }
  for (const name of ['Matches', 'DoesNotMatch'] as const) {
    rows[`static void ${name}(string expectedRegexPattern, string actualString)`] = matching(name);
    rows[`static void ${name}(Regex expectedRegex, string actualString)`] = matching(name);
  }
  return rows;
}
