import type { Type } from '../../runtime/declarations.js';
import { defineEnum, defineException } from '../../runtime/define.js';
import { assertionFailure, type CsException } from '../../runtime/exceptions.js';
import { defineAssertions } from './assertions.js';
import { conditionRows, throwRows } from './callbacks.js';
import { collectionRows, dictionaryRows, sortDirections } from './collections.js';
import { equalityRows } from './equality.js';
import { demandEquivalent } from './equivalence.js';
import { cases, stringOptions, textRows } from './text.js';
import { flagRows, nullRows, orderRows, truthRows, typeRows } from './values.js';

function create(type: Type, message: string | null, inner: CsException | null = null): CsException {
  return Object.assign(assertionFailure(type, message ?? ''), { inner });
}

export const shouldlyTypes: Type[] = [
  defineException('Shouldly.ShouldAssertException : Exception', {
    'new(string message)': create,
    'new(string message, Exception innerException)': create,
  }),
  defineEnum('Shouldly.Case', cases),
  defineEnum('Shouldly.SortDirection', sortDirections),
  defineEnum('Shouldly.StringCompareShould', stringOptions, 'flags'),
  defineAssertions('Should', () => throwRows(false)),
  // Scripts name these classes to check a `dynamic` value, on which C# finds no extension method.
  defineAssertions('ShouldBeTestExtensions', () => ({ ...equalityRows(), ...orderRows(), ...typeRows() })),
  defineAssertions('ShouldBeNullExtensions', nullRows),
  defineAssertions('ShouldBeBooleanExtensions', truthRows),
  defineAssertions('ShouldBeStringTestExtensions', textRows),
  defineAssertions('ShouldBeEnumerableTestExtensions', collectionRows),
  defineAssertions('ShouldBeDictionaryTestExtensions', dictionaryRows),
  defineAssertions('ShouldSatisfyAllConditionsTestExtensions', conditionRows),
  defineAssertions('ShouldThrowExtensions', () => throwRows(true)),
  defineAssertions('ShouldlyExtensionMethods.ShouldHaveEnumExtensions', flagRows),
  defineAssertions('ObjectGraphTestExtensions', () => ({
    'void ShouldBeEquivalentTo(this object actual, object expected, ...)': demandEquivalent,
  })),
];
