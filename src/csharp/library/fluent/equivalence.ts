// `BeEquivalentTo`: the expectation says which members there are to compare.

import { type Call, CsObject, type Member, type Type, type Value } from '../../runtime/declarations.js';
import { unsupported } from '../../runtime/exceptions.js';
import { toBigInt } from '../../runtime/numbers.js';
import { CsTuple, type Delegate } from '../../runtime/objects.js';
import { equals, toText } from '../../runtime/protocols.js';
import { dataMembersOf, getMember } from '../../runtime/reflection.js';
import { currentRun } from '../../runtime/run.js';
import { invalidOperation } from '../../runtime/standard-exceptions.js';
import { types } from '../../runtime/types.js';
import { typeOf } from '../../runtime/values.js';
import { lookUp, partsOf } from '../collections/dictionary.js';
import { itemsOf } from '../collections/items.js';
import { tokenType } from '../json/newtonsoft/token.js';
import { publicMembers, show, showItems } from '../xunit/display.js';
import { asBodyValue, isJson } from '../xunit/json-values.js';
import { compareNumbers, isCollection, isDictionary, isNumber, keysOf } from '../xunit/sameness.js';
import { type Checks, type Miss, unequal } from './checks.js';
import { type Options, optionsFrom } from './equivalence-options.js';

const maxDepth = 10;
const isEnum = (value: Value): boolean => typeOf(value).kind === 'enum';
const isToken = (value: Value): boolean => typeOf(value).is(tokenType);

/** `Equals`, but numbers of different types are equal by value. */
export function sameValue(actual: Value, expected: Value): boolean {
  if (isJson(actual) !== isJson(expected)) return false;
  const areNumbers = [actual, expected].every((value) => isNumber(value) && !isEnum(value));
  return equals(actual, expected) || (areNumbers && compareNumbers(actual, expected) === 0);
}

export function entriesOf(pairs: Value): [key: Value, value: Value][] {
  if (!isDictionary(pairs)) return itemsOf(pairs).map(partsOf);
  return keysOf(pairs).map((key) => [key, lookUp(pairs, key) ?? null]);
}

/** Abstract members count too, since the expectation may be declared as an interface. */
function declaredMembers(type: Type): Member[] {
  return dataMembersOf(type).filter(({ modifiers }) => modifiers.has('public') || type.kind === 'interface');
}

const missingHint = 'JSON and dictionaries have keys, not members. Read the body into a class or a record first.';

class Comparison {
  private readonly parents: Value[] = [];

  constructor(private readonly options: Options) {}

  /** `declared` is the type that the script gave the expectation. */
  misses(actual: Value, expected: Value, declared: Type, path = ''): Miss[] {
    if (actual === expected) return [];
    currentRun().tick();
    const differs = (): Miss[] => [{ path, ...unequal(actual, expected) }];
    if (actual === null || expected === null) return differs();
    // The packages see a JSON scalar as an empty collection, so that any two are equivalent. This looks inside.
    if (isToken(actual) && isToken(expected)) {
      return this.misses(asBodyValue(actual), asBodyValue(expected), types.object, path);
    }
    if (isJson(expected) && !isToken(expected)) {
      throw unsupported(
        `'BeEquivalentTo' with a '${typeOf(expected)}'`,
        "Use 'JsonNode.DeepEquals', or compare records.",
      );
    }
    if (isEnum(expected)) return isEnum(actual) && this.sameEnums(actual, expected) ? [] : differs();
    if (!this.hasParts(expected)) return sameValue(actual, expected) ? [] : differs();
    if (this.parents.includes(expected)) {
      return this.options.skipsCycles ? [] : [{ path, to: 'be comparable', actual: 'a cyclic reference' }];
    }
    if (this.options.limitsDepth && path.split('.').length > maxDepth + 1) {
      return [{ path, to: `lie at most ${maxDepth} members deep`, hint: "Add 'AllowingInfiniteRecursion()'." }];
    }
    this.parents.push(expected);
    const type = this.options.usesRuntimeTypes || declared.canonical === types.object ? typeOf(expected) : declared;
    const misses = this.ofParts(actual, expected, type.underlying, path);
    this.parents.pop();
    return misses ?? differs();
  }

  private sameEnums(actual: Value, expected: Value): boolean {
    return this.options.enumsByName ? toText(actual) === toText(expected) : toBigInt(actual) === toBigInt(expected);
  }

  /** A type with an `Equals` of its own is compared whole, unless the compiler wrote that. */
  private hasParts(value: Value): boolean {
    if (!(value instanceof CsObject)) return false;
    const { type } = value;
    const chosen = [...this.options.byMembers].find(([one]) => type.is(one))?.[1];
    if (chosen === false) return false;
    if (isCollection(value) || value instanceof CsTuple || type.has('record') || type.has('anonymous')) return true;
    if (!chosen && (type.hooks.equals || type.isValueType)) return false;
    if (type.has('script')) return true;
    throw unsupported(`comparing the members of a '${type}'`, 'Compare the ones that matter one by one.');
  }

  /** `undefined` when the subject is another kind of thing altogether. */
  private ofParts(actual: Value, expected: Value, type: Type, path: string): Miss[] | undefined {
    if (isDictionary(expected)) return isDictionary(actual) ? this.ofEntries(actual, expected, path) : undefined;
    if (!isCollection(expected)) return this.ofMembers(actual, expected, type, path);
    if (!isCollection(actual) || (isToken(actual) && !isCollection(asBodyValue(actual)))) return undefined;
    return this.ofItems(itemsOf(actual), itemsOf(expected), type.as(types.IEnumerable)?.arg() ?? types.object, path);
  }

  private ofMembers(actual: Value, expected: Value, type: Type, path: string): Miss[] {
    const wanted = declaredMembers(type).filter(({ name }) => this.options.selects(`${path}.${name}`));
    if (wanted.length === 0 && /^(\[\d+\])?$/.test(path)) {
      throw invalidOperation('No members were found for comparison. Include some, or choose another assertion.');
    }
    const own = publicMembers(typeOf(actual));
    const hasKeys = isJson(actual) || isDictionary(actual);
    return wanted.flatMap((member: Member): Miss[] => {
      const [where, value] = [`${path}.${member.name}`, getMember(member, expected)];
      const counterpart = own.find(({ name }) => name === member.name);
      if (counterpart) return this.misses(getMember(counterpart, actual), value, member.type, where);
      // Skipping every member of a JSON object would leave nothing that can fail.
      if (this.options.skipsMissing && !hasKeys) return [];
      return [
        { path: where, ...unequal(null, value), actual: 'no such member', hint: hasKeys ? missingHint : undefined },
      ];
    });
  }

  private ofEntries(actual: Value, expected: Value, path: string): Miss[] {
    const at = (key: Value): string => `${path}[${toText(key)}]`;
    const keyType = (dictionary: Value): Type | undefined => keysOf(dictionary).map(typeOf)[0];
    const [ownKeys, wantedKeys] = [keyType(actual), keyType(expected)];
    const fits = !ownKeys || !wantedKeys || ownKeys === wantedKeys;
    const missing = entriesOf(expected).flatMap(([key, value]): Miss[] => {
      const own = fits ? lookUp(actual, key) : undefined;
      if (own !== undefined) return this.misses(own, value, types.object, at(key));
      return [{ path: at(key), ...unequal(null, value), actual: 'no such key' }];
    });
    const extra = entriesOf(actual).filter(([key]) => fits && lookUp(expected, key) === undefined);
    return [...missing, ...extra.map(([key, value]) => ({ path: at(key), to: 'be absent', actual: show(value) }))];
  }

  private ofItems(actual: Value[], expected: Value[], type: Type, path: string): Miss[] {
    if (actual.length !== expected.length) {
      const shown = { expected: showItems(expected), actual: showItems(actual) };
      return [{ path, to: `be the ${expected.length} item(s) ${shown.expected}`, ...shown }];
    }
    const isOrdered = this.options.isOrdered || type.keyword === 'byte';
    const compare = (own: number, wanted: number): Miss[] =>
      this.misses(actual[own] ?? null, expected[wanted] ?? null, type, `${path}[${wanted}]`);
    if (isOrdered) return expected.flatMap((_, index) => compare(index, index));
    const unused = new Set(actual.keys());
    const take = (wanted: number): boolean => {
      for (const own of unused) if (compare(own, wanted).length === 0) return unused.delete(own);
      return false;
    };
    const [unmatched] = [...expected.keys()].filter((wanted) => !take(wanted));
    if (unmatched === undefined) return [];
    // The item that differs least is most likely the one that was meant.
    return [...unused]
      .map((own) => compare(own, unmatched))
      .reduce((best, next) => (next.length < best.length ? next : best));
  }
}

/** The differences from an expectation whose type, or whose items' type, is the call's type argument. */
export function differences(call: Call, actual: Value, expected: Value, configure?: Delegate, asItems = false): Miss[] {
  const type = call.typeArguments[0] ?? types.object;
  const comparison = new Comparison(optionsFrom(configure, type));
  return comparison.misses(actual, expected, asItems ? types.IEnumerable.of(type) : type);
}

export const configParameter =
  'Func<EquivalencyAssertionOptions<TExpectation>, EquivalencyAssertionOptions<TExpectation>> config';

export function equivalenceChecks(expectation: 'TExpectation' | 'IEnumerable<TExpectation>'): Checks {
  const asItems = expectation !== 'TExpectation';
  function equivalent(this: Call, subject: Value, expected: Value, configure?: Delegate): Miss[] {
    return differences(this, subject, expected, configure, asItems);
  }
  function different(this: Call, subject: Value, expected: Value, configure?: Delegate): boolean {
    return !(asItems && subject === null) && equivalent.call(this, subject, expected, configure).length > 0;
  }
  return {
    [`?BeEquivalentTo<TExpectation>(${expectation} expectation)`]: equivalent,
    [`?BeEquivalentTo<TExpectation>(${expectation} expectation, ${configParameter})`]: equivalent,
    [`?NotBeEquivalentTo<TExpectation>(${expectation} unexpected)`]: different,
    [`?NotBeEquivalentTo<TExpectation>(${expectation} unexpected, ${configParameter})`]: different,
  };
}
