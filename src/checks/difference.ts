// Names the first place at which two values differ.
import { stringifyJson } from '../json/stringify.js';
import { isContainer, isJsonObject, jsonEquals, jsonTypeOf, memberOf } from '../json/values.js';
import type { Json } from '../model/value.js';
import { isCredentialName } from '../secrets/credential-names.js';
import { didYouMean } from '../text/nearest.js';
import { stepTo } from './doubts/nearby.js';

/** A longer value is named by its type, and never cut: a secret could not be recognised in its first half. */
const longestShown = 60;

/** `whole` is the value that `actual` is a part of, in which a missing member may have a similar name. */
export function firstDifference(label: string, expected: Json, actual: Json, whole = actual): string | undefined {
  if (jsonEquals(expected, actual)) return undefined;
  const at = (path: string, what: string): string => `The first difference is at ${path}, which ${what}.`;
  if (Array.isArray(expected) && Array.isArray(actual)) {
    if (expected.length !== actual.length) return at(label, `has a length of ${actual.length}, not ${expected.length}`);
    const index = expected.findIndex((item, each) => !jsonEquals(item, actual[each]));
    return firstDifference(
      `${label}[${index}]`,
      expected[index] ?? null,
      actual[index] ?? null,
      memberOf(whole, index),
    );
  }
  if (!isJsonObject(expected) || !isJsonObject(actual)) {
    // A credential is hidden by the member's name before it, which these words would lack.
    const isCredential = label.split(/[.[\]]/).some(isCredentialName);
    return at(label, isCredential ? 'has another value' : `is ${shown(actual)}, not ${shown(expected)}`);
  }
  for (const [name, wanted] of Object.entries(expected)) {
    const member = memberOf(actual, name);
    if (jsonEquals(wanted, member)) continue;
    if (member !== undefined) return firstDifference(label + stepTo(name), wanted, member, memberOf(whole, name));
    const others = Object.keys(whole ?? {}).filter((other) => !Object.hasOwn(expected, other));
    return `${at(label + stepTo(name), 'is missing')} ${didYouMean(name, others) ?? ''}`.trim();
  }
  const added = Object.keys(actual).find((name) => !Object.hasOwn(expected, name)) ?? '';
  return at(label + stepTo(added), 'is not expected');
}

function shown(value: Json): string {
  if (isContainer(value)) return `an ${jsonTypeOf(value)}`;
  const text = stringifyJson(value);
  return text.length > longestShown ? `a ${jsonTypeOf(value)} of ${text.length} characters` : text;
}
