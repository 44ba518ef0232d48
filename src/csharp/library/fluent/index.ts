// FluentAssertions, and AwesomeAssertions, which is the same library under another name since its version 9.

import type { Type } from '../../runtime/declarations.js';
import { defineType } from '../../runtime/define.js';
import { constraintTypes } from './checks.js';
import { collectionTypes } from './collections.js';
import { noteVersion } from './edition.js';
import { optionTypes } from './equivalence-options.js';
import { actionsType, exceptionTypes } from './exceptions.js';
import { objectTypes } from './objects.js';
import { orderedTypes, timeSpanExtensionsType } from './ordered.js';
import { scopeType } from './scope.js';
import { extensionsType } from './should.js';
import { stringAssertionsType } from './strings.js';

export const fluentTypes: Type[] = [
  extensionsType,
  timeSpanExtensionsType,
  scopeType('FluentAssertions'),
  actionsType('FluentAssertions'),
  stringAssertionsType,
  ...constraintTypes,
  ...objectTypes,
  ...orderedTypes,
  ...collectionTypes,
  ...exceptionTypes,
  ...optionTypes,
];

/** Both names share the types. Each empty class makes a namespace that a script can name in `using`. */
export const awesomeTypes: Type[] = [
  scopeType('AwesomeAssertions'),
  actionsType('AwesomeAssertions'),
  ...['Collections', 'Equivalency', 'Extensions', 'Numeric', 'Primitives', 'Specialized'].map((name) =>
    defineType(`static class AwesomeAssertions.${name}.AssemblyMarker`),
  ),
  ...fluentTypes,
];

/** `version` is absent when a `using` asks for the package, and empty when `#nuget` names none. */
interface Asked {
  file: string;
  version?: string | undefined;
}

const majorOf = (version: string, newest: number): number => Number(/\d+/.exec(version)?.[0] ?? newest);

export function fluentPackage({ file, version }: Asked): Type[] {
  if (version !== undefined) noteVersion(file, majorOf(version, 8));
  return fluentTypes;
}

export function awesomePackage({ file, version = '' }: Asked): Type[] {
  noteVersion(file, majorOf(version, 9));
  return awesomeTypes;
}
