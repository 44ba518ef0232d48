// The values that a document offers itself.
import { asNumber, isJsonNumber } from '../../../json/numbers.js';
import { tryParseJson } from '../../../json/parse.js';
import { jsonText } from '../../../json/stringify.js';
import { isJsonObject } from '../../../json/values.js';
import type { Json } from '../../../model/value.js';
import type { Node } from '../../../openapi/document/node.js';
import type { References } from '../../../openapi/document/references.js';
import type { Rule } from '../../../openapi/schema/rule.js';
import { attempt } from '../attempt.js';
import { fits, isReadOnly, rulesOfItems, rulesOfMember, valuesOf } from './keywords.js';

/** Those of a parameter or a media type. */
export function examplesOn(holder: Node, references: References): Json[] {
  const named = ['examples', 'x-examples'].flatMap((key) => holder.at(key)?.children() ?? []);
  return [
    holder.at('example'),
    holder.at('x-example'),
    ...named.map((each) => attempt(() => references.resolved(each).at('value'))),
  ].flatMap((node) => (node ? [node.value] : []));
}

export function examplesIn(family: readonly Rule[]): Json[] {
  const lists = valuesOf(family, 'examples').filter((list) => Array.isArray(list));
  return [...valuesOf(family, 'example'), ...valuesOf(family, 'x-example'), ...lists.flat()];
}

/** The first that is valid once its `readOnly` members are gone. Authors often quote an example, or forget to. */
export function firstValid(examples: readonly Json[], rules: readonly Rule[]): Json | undefined {
  for (const example of examples) {
    if (example === null) continue;
    const requoted = typeof example === 'string' ? (asNumber(example) ?? tryParseJson(example)) : undefined;
    for (const reading of [example, isJsonNumber(example) ? jsonText(example) : requoted]) {
      if (reading === undefined || reading === null) continue;
      const value = withoutReadOnly(reading, rules);
      // A pattern may take too long on it.
      if (attempt(() => fits(value, rules))) return value;
    }
  }
  return undefined;
}

function withoutReadOnly(value: Json, rules: readonly Rule[]): Json {
  if (rules.length === 0) return value;
  if (Array.isArray(value)) return value.map((item) => withoutReadOnly(item, rulesOfItems(rules)));
  if (!isJsonObject(value)) return value;
  return Object.fromEntries(
    Object.entries(value).flatMap(([name, member]) => {
      const own = rulesOfMember(rules, name, true);
      const sure = rulesOfMember(rules, name);
      const isHidden = isReadOnly(sure) || (own.length > 0 && own.every((rule) => isReadOnly([rule])));
      return isHidden ? [] : [[name, withoutReadOnly(member, own)]];
    }),
  );
}
