// A filter that picks nothing: did it read members that the elements have, and values that they could equal?
import { type TakenStep, textOf } from '../../json/path/trail.js';
import { childrenOf, jsonTypeOf, memberOf } from '../../json/values.js';
import type { Json } from '../../model/value.js';
import type { Doubt } from './doubt.js';
import { namesLike } from './names.js';
import { containersIn, leadsToValue, stepTo } from './nearby.js';

const filterTerms =
  /'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"|@((?:\.[\p{L}\d_$-]+(?![\p{L}\d_$(-])|\[["'][^\]]*["']\])+)(?:\s*===?\s*('[^']*'|"[^"]*"|[\w.-]+))?/gu;

/** The members that a filter reads, each with the value that it is to equal. */
function termsOf(filter: string): { keys: string[]; literal: string | undefined }[] {
  const dotted = /^\.#\(\s*([\w.-]+)/.exec(filter)?.[1];
  if (dotted !== undefined) return [{ keys: dotted.split('.'), literal: undefined }];
  return [...filter.matchAll(filterTerms)].flatMap(([, path, literal]) =>
    path === undefined ? [] : [{ keys: path.match(/(?<=\[["']).*?(?=["']\])|(?<=\.)[^.[]+/g) ?? [], literal }],
  );
}

export function doubtFilter(
  step: TakenStep,
  before: string,
  doubtMember: (trail: TakenStep[]) => Doubt | undefined,
): Doubt | undefined {
  const parents = step.from;
  const elements = (step.deep ? containersIn(parents).map(({ value }) => value) : parents).flatMap(childrenOf);
  for (const { keys, literal } of termsOf(step.text)) {
    let from = elements;
    const trail = keys.map((key): TakenStep => {
      const taken = { text: stepTo(key), kind: 'member', key, from, to: membersOf(from, key) } as const;
      from = taken.to;
      return taken;
    });
    if (from.length > 0) {
      const doubt = literal === undefined ? undefined : wrongLiteral(from, literal, textOf(trail));
      if (doubt) return doubt;
    } else if (!step.deep && parents.some((parent) => leadsToValue(parent, keys))) {
      const because = `a filter picks among the members of ${before}, which is no array`;
      return { because, advice: `Check '${before}${textOf(trail)}' itself.` };
    } else if (keys.at(-1) !== 'length') {
      const doubt = doubtMember(trail);
      if (doubt) return { ...doubt, because: `in its filter, ${doubt.because.replace(/^@ /, 'each element ')}` };
    }
  }
  return undefined;
}

function membersOf(values: Json[], key: string): Json[] {
  return values.map((value) => memberOf(value, key)).filter((member) => member !== undefined);
}

function wrongLiteral(values: Json[], literal: string, path: string): Doubt | undefined {
  const isText = /^["']/.test(literal);
  const spelt = isText ? literal.slice(1, -1) : literal;
  const present = values.filter((value) => value !== null);
  const [first] = present;
  if (first === undefined || literal === 'null') return undefined;
  if (present.some((value) => (typeof value === 'string') === isText)) {
    const texts = present.filter((value) => typeof value === 'string');
    const [near] = isText && !texts.includes(spelt) ? namesLike(spelt, texts) : [];
    if (near === undefined) return undefined;
    return { because: `no element has ${literal} as its @${path}`, advice: `Did you mean ${JSON.stringify(near)}?` };
  }
  const meant = isText ? spelt : `'${spelt}'`;
  return {
    because: `in a filter ${literal} never equals the ${jsonTypeOf(first)} that @${path} is`,
    advice: `Did you mean '@${path} == ${meant}'?`,
  };
}
