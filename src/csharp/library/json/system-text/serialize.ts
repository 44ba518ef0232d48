import { Boxed, type Member, type Type, type Value } from '../../../runtime/declarations.js';
import { type CsException, exception } from '../../../runtime/exceptions.js';
import { toValue } from '../../../runtime/marshal.js';
import { Native, TypeObject } from '../../../runtime/objects.js';
import { dataMembersOf } from '../../../runtime/reflection.js';
import { badArgument } from '../../../runtime/standard-exceptions.js';
import { types } from '../../../runtime/types.js';
import {
  attributedConverter,
  attributeOf,
  isConverter,
  numberIn,
  refuseAttributes,
  refuseOtherOptions,
  systemText,
  textIn,
} from '../mapping/attributes.js';
import { scriptConversions } from '../mapping/converters.js';
import { type EnumNames, readEnum, writeEnum } from '../mapping/enums.js';
import { fromTree } from '../mapping/from-tree.js';
import { type Mapper, rememberingSlots, type Slot, type Subtypes } from '../mapping/mapper.js';
import { fromNumeral, isNonFinite, scalarOf, strictScalar } from '../mapping/scalars.js';
import { toTree } from '../mapping/to-tree.js';
import { placeAfter } from '../text/scanner.js';
import { isScalar, type Scalar, type Tree } from '../text/tree.js';
import { excerptOf, writeTree } from '../text/write.js';
import { Document, documentType, Element, elementType } from './element.js';
import { nodeOf, nodeType } from './node.js';
import {
  convertersOf,
  layoutOf,
  namedFloats,
  namingOf,
  numbersAsStrings,
  numbersFromStrings,
  type OptionValues,
  type SerializerOptions,
} from './options.js';
import { isGarbled, jsonExceptionType, parseText, type Source, sourceText, withinDepth } from './parse.js';

export type Options = SerializerOptions | null | undefined;

/** By `JsonIgnoreCondition`. */
const omissions: Slot['omit'][] = ['never', 'always', 'default', 'null'];

export function serialize(value: Value, type: Type, options?: Options): string {
  return writeTree(treeOfValue(value, type, options), layoutOf(options?.state ?? {}));
}

export function deserialize(source: Source, type: Type, options?: Options): Value {
  const text = sourceText(source);
  return fromTree(parseText(text, options?.state ?? {}, jsonExceptionType), type, mapperOf(options?.state ?? {}, text));
}

export function treeOfValue(value: Value, type: Type = types.object, options?: Options): Tree {
  const values = options?.state ?? {};
  return withinDepth(toTree(value, type, mapperOf(values)), values);
}

export function valueOfTree(tree: Tree, type: Type, options?: Options): Value {
  const values = options?.state ?? {};
  return fromTree(withinDepth(tree, values), type, mapperOf(values));
}

function failure(message: string, path: string): CsException {
  const thrown = exception(jsonExceptionType, `${message} Path: ${path}`);
  thrown.properties.set('Path', path);
  return thrown;
}

function mismatch(tree: Tree, type: Type, path: string, source: string | undefined): CsException {
  const cause = `The JSON value could not be converted to ${type.runtimeText}.`;
  const { start = 0, raw = excerptOf(tree) } = tree;
  const read = isScalar(tree) ? raw : raw.charAt(0);
  const { line, before } = placeAfter((source?.slice(0, start) ?? '') + read);
  const column = Buffer.byteLength(before);
  const thrown = failure(cause, path);
  thrown.message += ` | LineNumber: ${line} | BytePositionInLine: ${column}.`;
  thrown.report = `${cause} Value: ${excerptOf(tree)} | Path: ${path}`;
  thrown.properties.set('LineNumber', BigInt(line)).set('BytePositionInLine', BigInt(column));
  return thrown;
}

function mapperOf(options: OptionValues, source?: string): Mapper {
  return {
    library: systemText,
    slotsOf: rememberingSlots((type) => slotsOf(type, options)),
    conversionOf: scriptConversions(convertersOf(options), options, systemText),
    subtypesOf,
    writeScalar: (value, member) => writeScalar(value, member, options),
    readScalar: (tree, type, member) => readScalar(tree, type.underlying, member, options),
    readOwn: (tree, type) => readOwn(tree, type, options),
    keyNaming: namingOf(options.keyNaming),
    byDeclaredType: true,
    ignoresCase: Boolean(options.ignoreCase),
    refusesUnknownMembers: (type) =>
      Boolean(numberIn(attributeOf(type, 'JsonUnmappedMemberHandling')?.args[0]) ?? options.unmapped),
    fillsExisting: false,
    onCycle: options.references?.state ?? 'throw',
    failure,
    mismatch: (tree, type, path) => mismatch(tree, type, path, source),
  };
}

function subtypesOf(type: Type): Subtypes | undefined {
  const marks: Subtypes['marks'] = new Map();
  for (const {
    name,
    args: [derived, given],
    named,
  } of type.attributes) {
    const mark = given ?? named.get('typeDiscriminator');
    if (name === 'JsonDerivedType' && derived instanceof TypeObject)
      marks.set(derived.target, mark === undefined ? mark : scalarOf(mark));
  }
  if (marks.size === 0) return undefined;
  refuseOtherOptions(attributeOf(type, 'JsonPolymorphic'), ['TypeDiscriminatorPropertyName']);
  return {
    marks,
    key: textIn(attributeOf(type, 'JsonPolymorphic')?.named.get('TypeDiscriminatorPropertyName')) ?? '$type',
  };
}

function slotsOf(type: Type, options: OptionValues): Slot[] {
  refuseAttributes(type, ['JsonObjectCreationHandling']);
  const naming = namingOf(options.naming);
  const members = dataMembersOf(type).filter((member) => {
    const isField = member.kind === 'field' || type.isTuple;
    return (
      attributeOf(member, 'JsonInclude') || (member.modifiers.has('public') && (!isField || options.includeFields))
    );
  });
  const needed = options.requiredParameters ? type.members('new').flatMap(({ parameters }) => parameters) : [];
  return members
    .sort((left, right) => Number(left.kind === 'field') - Number(right.kind === 'field'))
    .map((member): Slot => {
      const ignore = attributeOf(member, 'JsonIgnore', systemText);
      const byOptions = options.ignoreNulls ? 'null' : omissions[options.ignoreCondition ?? 0];
      const omit = (ignore ? omissions[numberIn(ignore.named.get('Condition')) ?? 1] : byOptions) ?? 'never';
      const hidden = member.setter === 'private' && !attributeOf(member, 'JsonInclude');
      const settable = member.setter !== 'none' && !hidden;
      const required =
        member.modifiers.has('required') ||
        attributeOf(member, 'JsonRequired', systemText) ||
        needed.some(({ name, fallback }) => !fallback && name.toLowerCase() === member.name.toLowerCase());
      return {
        member,
        name: textIn(attributeOf(member, 'JsonPropertyName')?.args[0]) ?? naming(member.name),
        order: numberIn(attributeOf(member, 'JsonPropertyOrder')?.args[0]) ?? 0,
        settable: settable && omit !== 'always',
        required: Boolean(required),
        refusesNull: false,
        omit: options.ignoreReadOnly && !settable && !isCollection(member.type) ? 'always' : omit,
        skipsNull: Boolean(options.ignoreNulls),
        overflow: attributeOf(member, 'JsonExtensionData', systemText) !== undefined,
      };
    });
}

function isCollection(type: Type): boolean {
  return type !== types.string && type.is(types.Enumerable);
}

/** The nearest converter wins: the property's, then one of the options, then the enum's own. */
function enumNamesOf(type: Type, member: Member | undefined, options: OptionValues): EnumNames | undefined {
  const kind = 'JsonStringEnumConverter';
  const converter =
    attributedConverter(member, kind) ??
    convertersOf(options).find(
      (one) => one instanceof Native && isConverter(one.type, kind) && (one.type.args[0] ?? type) === type,
    ) ??
    attributedConverter(type, kind);
  return converter instanceof Native ? converter.state : undefined;
}

function numberHandlingOf(member: Member | undefined, options: OptionValues): number {
  const attribute = attributeOf(member, 'JsonNumberHandling') ?? attributeOf(member?.owner, 'JsonNumberHandling');
  return numberIn(attribute?.args[0]) ?? options.numberHandling ?? 0;
}

function writeScalar(value: Value, member: Member | undefined, options: OptionValues): Scalar {
  const handling = numberHandlingOf(member, options);
  if (value instanceof Boxed && value.type.kind === 'enum') {
    return writeEnum(value, enumNamesOf(value.type, member, options));
  }
  const scalar = scalarOf(value);
  if (scalar.kind !== 'number') return scalar;
  if (handling & numbersAsStrings) return { kind: 'string', text: scalar.text };
  if (!isNonFinite(scalar.text)) return scalar;
  if (handling & namedFloats) return { kind: 'string', text: scalar.text };
  throw badArgument(`The number ${scalar.text} cannot be written as valid JSON.`);
}

function readScalar(tree: Scalar, type: Type, member: Member | undefined, options: OptionValues): Value | undefined {
  const handling = numberHandlingOf(member, options);
  if (tree.raw && isGarbled(tree.text)) return undefined;
  if (type.kind === 'enum') return readEnum(tree, type, enumNamesOf(type, member, options));
  const value = strictScalar(tree, type);
  if (value !== undefined || tree.kind !== 'string') return value;
  if (isNonFinite(tree.text) && (type === types.double || type === types.float)) {
    return handling & (namedFloats | numbersFromStrings) ? toValue(Number(tree.text), type) : undefined;
  }
  return handling & numbersFromStrings ? fromNumeral(tree.text, type) : undefined;
}

function readOwn(tree: Tree, type: Type, options: OptionValues): Value | undefined {
  if (type === elementType) return new Element(tree);
  if (type === documentType) return new Document(tree);
  if (type === types.object) return tree.kind === 'null' ? null : new Element(tree);
  if (type !== nodeType && type.base !== nodeType) return undefined;
  const node = nodeOf(tree, Boolean(options.ignoreCase));
  if (node === null || node.type.is(type)) return node;
  throw failure(`The JSON value could not be converted to ${type.runtimeText}.`, '$');
}
