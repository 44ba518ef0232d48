// The value of a parameter or a body: an example where one is valid, and else a sample.
import { isContainer, isJsonObject, memberOf } from '../../../json/values.js';
import type { Json } from '../../../model/value.js';
import type { Node } from '../../../openapi/document/node.js';
import { pathText } from '../../../openapi/schema/flaws.js';
import { familyOf, type Rule } from '../../../openapi/schema/rule.js';
import type { Blueprint } from '../blueprint.js';
import { distinct } from '../samples/distinct.js';
import { examplesIn, examplesOn, firstValid } from '../samples/examples.js';
import { fits, flawOf, rulesOfItems, rulesOfMember, textsOf, valuesOf } from '../samples/keywords.js';
import { sampleOf } from '../samples/sampler.js';
import type { Wish } from '../samples/wish.js';

export interface Value {
  value: Json;
  rules: Rule[];
  /** All of it is the document's own. */
  isExample: boolean;
  /** Why it is not valid, as a clause. */
  flaw?: string | undefined;
}

/** `holder` is the parameter or the media type. */
export function valueFor(
  { node: holder, schema }: { node: Node; schema: Node | undefined },
  wish: Omit<Wish, 'trail' | 'variant'>,
  { api, rules: compiler }: Blueprint,
): Value {
  const rules = schema ? [compiler.ruleFor(schema)] : [];
  const media = holder.at('content')?.children() ?? [];
  const offered = [holder, ...media].flatMap((node) => examplesOn(node, api.references));
  const examples = [...offered, ...examplesIn(familyOf(rules))].filter(
    (each) => !wish.isWord || !/^\.{0,2}$/.test(String(each)) || isContainer(each),
  );
  const example = firstValid(examples, rules);
  const isComplete = (wish.wanted ?? []).every((name) => memberOf(example ?? null, name) !== undefined);
  if (example !== undefined && isComplete) return { value: example, rules, isExample: true };
  const value = sampleOf(
    rules,
    { ...wish, variant: 0, fill: example === undefined ? undefined : 'least' },
    api.schemas,
  );
  if (value === undefined)
    return { value: {}, rules, isExample: false, flaw: 'its schema contradicts itself, has no end or is too large' };
  const merged = isJsonObject(value) && isJsonObject(example) ? { ...value, ...example } : value;
  const flaw = flawOf(merged, rules);
  return {
    value: merged,
    rules,
    isExample: false,
    flaw: flaw && `${pathText(flaw.path, holder.at('in') ? wish.name : '$')} ${flaw.says}`,
  };
}

/** Whether the schema leaves so much open that a valid value need not name anything. */
export function isOpenEnded({ value, rules }: Value): boolean {
  const family = familyOf(rules, true);
  const isFixed = ['enum', 'const', 'default'].some((keyword) => valuesOf(family, keyword).length > 0);
  const isMoment = textsOf(family, 'format').some((format) => /date|time/.test(format));
  return !isContainer(value) && typeof value !== 'boolean' && !isFixed && !isMoment;
}

/** `isExample` says that the member's schema gives this very value. */
type IsChosen = (name: string, isExample: boolean) => boolean;

/** With another value for each chosen member, also within a list, or a body's only member as in `{"user": {…}}`. */
export function withDistinct(value: Json, rules: Rule[], isChosen: IsChosen, serial: number): Json {
  const changedMember = (name: string, member: Json, isOnly: boolean): Json => {
    const own = rulesOfMember(rules, name, true);
    if ((isOnly || name === 'attributes') && isJsonObject(member)) return withDistinct(member, own, isChosen, serial);
    return isChosen(name, examplesIn(familyOf(own)).includes(member)) ? distinct(member, own, name, serial) : member;
  };
  if (!isContainer(value)) return value;
  const changed = Array.isArray(value)
    ? value.map((item, index) => withDistinct(item, rulesOfItems(rules), isChosen, serial + index))
    : Object.fromEntries(
        Object.entries(value).map(([name, member], _, all) => [name, changedMember(name, member, all.length === 1)]),
      );
  return fits(changed, rules) ? changed : value;
}
