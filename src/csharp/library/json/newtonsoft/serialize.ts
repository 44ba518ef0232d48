import { Boxed, type Member, type Type, type Value } from '../../../runtime/declarations.js';
import { type CsException, exception, orUndefined } from '../../../runtime/exceptions.js';
import { isNumericType } from '../../../runtime/numbers.js';
import { types } from '../../../runtime/types.js';
import { listOf } from '../../collections/list.js';
import { CsDateTime, CsDateTimeOffset, dateTimeOffsetType, dateTimeType } from '../../system/dates/values.js';
import { expandoObjectType, expandoReader } from '../expando-object.js';
import { attributeOf, newtonsoft, numberIn } from '../mapping/attributes.js';
import { scriptConversions } from '../mapping/converters.js';
import { readEnum, writeEnum } from '../mapping/enums.js';
import { type Mapper, rememberingSlots } from '../mapping/mapper.js';
import { asDeclared } from '../mapping/naming.js';
import { fromNumeral, isScalarType } from '../mapping/scalars.js';
import { isScalar, type Scalar, type Tree } from '../text/tree.js';
import { excerptOf } from '../text/write.js';
import { coerce } from './conversions.js';
import { enumNamesOf, namesBy, readDate, writeDate } from './converters.js';
import { readerExceptionType, serializationExceptionType } from './errors.js';
import { convertersOf, type SettingValues } from './settings.js';
import { slotsOf } from './slots.js';
import { dateIn, inZone, plainValue, spell } from './text.js';
import { tokenOf, tokenType } from './token.js';

/** The reader converts these itself, so a value that does not fit is its error and not the serializer's. */
const readerTypes = new Set(['Int32', 'Double', 'Decimal', 'Boolean', 'String', 'DateTime', 'DateTimeOffset']);

function failure(message: string, path: string, type = serializationExceptionType): CsException {
  const place = path.replace(/^\$\.?/, '');
  const thrown = exception(type, `${message} Path '${place}'.`);
  thrown.properties.set('Path', place);
  return thrown;
}

function mismatch(tree: Tree, type: Type, path: string): CsException {
  const byReader =
    readerTypes.has(type.underlying.name) && tree.kind !== 'null' && !(tree.kind === 'string' && !tree.text);
  const message = `Error converting value ${excerptOf(tree)} to type '${type.runtimeText}'.`;
  return failure(message, path, byReader ? readerExceptionType : serializationExceptionType);
}

export function mapperOf(settings: SettingValues): Mapper {
  const strategy = settings.resolver?.state.strategy?.state;
  return {
    library: newtonsoft,
    slotsOf: rememberingSlots((type) => slotsOf(type, settings)),
    conversionOf: scriptConversions(convertersOf(settings), settings, newtonsoft),
    writeScalar: (value, member) => writeScalar(value, member, settings),
    readScalar: (tree, type, member) => readScalar(tree, type, member, settings),
    readOwn: (tree, type) => readOwn(tree, type, settings),
    keyNaming: (strategy?.keys ? strategy.naming : undefined) ?? asDeclared,
    byDeclaredType: false,
    ignoresCase: true,
    refusesUnknownMembers: (type) =>
      Boolean(numberIn(attributeOf(type, 'JsonObject')?.named.get('MissingMemberHandling')) ?? settings.missing),
    fillsExisting: settings.creation !== 2,
    onCycle: settings.loops ? 'omit' : 'throw',
    failure,
    mismatch,
  };
}

function writeScalar(value: Value, member: Member | undefined, settings: SettingValues): Scalar {
  if (value instanceof CsDateTime || value instanceof CsDateTimeOffset) return writeDate(value, member, settings);
  const isEnum = value instanceof Boxed && value.type.kind === 'enum';
  return isEnum ? writeEnum(value, enumNamesOf(value.type, member, settings)) : spell(value);
}

function readScalar(
  tree: Scalar,
  declared: Type,
  member: Member | undefined,
  settings: SettingValues,
): Value | undefined {
  const type = declared.underlying;
  const { kind, text, value } = tree;
  if (kind === 'string' && text === '' && type !== types.string) {
    return declared.isNullable || !type.isValueType ? null : undefined;
  }
  if (kind === 'null' || !isScalarType(type)) return undefined;
  if (type.kind === 'enum') return readEnum(tree, type, enumNamesOf(type, member, settings) ?? namesBy({}));
  if (value === undefined) {
    if (type === types.string) return text;
    const exact = isNumericType(type) ? fromNumeral(text, type) : undefined;
    if (exact !== undefined || type === types.int) return exact;
  }
  const isDate = type === dateTimeType || type === dateTimeOffsetType;
  const custom = isDate ? readDate(text, type, member, settings) : undefined;
  const plain =
    custom ?? value ?? (type === dateTimeType ? dateIn(text, {}) : undefined) ?? plainValue(tree, { dates: 0 });
  const result = orUndefined(() => coerce(plain, type));
  return result instanceof CsDateTime ? inZone(result, settings) : result;
}

/** What an `ExpandoObject` holds: more of them, lists and plain values. */
function expandedValue(tree: Tree, settings: SettingValues): Value {
  const asTheyAre = { ...settings };
  return expandoReader(expandoObjectType, false, (part, read) =>
    isScalar(part) ? plainValue(part, asTheyAre) : listOf(types.object, part.items.map(read)),
  )(tree);
}

function readOwn(tree: Tree, type: Type, settings: SettingValues): Value | undefined {
  if (type === types.object) return isScalar(tree) ? plainValue(tree, settings) : tokenOf(tree, settings);
  if (type === expandoObjectType && tree.kind === 'object') return expandedValue(tree, settings);
  if (type.facts.container !== tokenType.facts.container || !type.is(tokenType)) return undefined;
  const token = tokenOf(tree, settings);
  if (token.type.is(type)) return token;
  if (tree.kind === 'null') return null;
  throw failure(`Deserialized JSON type '${token.type.fullName}' is not compatible with '${type.fullName}'.`, '$');
}
