import { cached } from '../../../../model/maps.js';
import type { Member, Type, Value } from '../../../runtime/declarations.js';
import type { CsException } from '../../../runtime/exceptions.js';
import type { Scalar, Tree } from '../text/tree.js';
import type { Library } from './attributes.js';
import type { Naming } from './naming.js';

/** A property or field as a serializer sees it. */
export interface Slot {
  member: Member;
  /** Its name in JSON. */
  name: string;
  order: number;
  settable: boolean;
  /** Must be present when read. */
  required: boolean;
  /** May be neither read nor written as null. */
  refusesNull: boolean;
  /** When it is left out of the JSON. */
  omit: 'never' | 'null' | 'default' | 'always';
  /** A method that says, for each object, whether it is written. */
  condition?: Member | undefined;
  /** A null in the JSON leaves it as it is. */
  skipsNull: boolean;
  /** A dictionary for the JSON's members that have no slot of their own. */
  overflow: boolean;
}

/** The derived types that may stand for a type, each with the value of the member `key` that tells it. */
export interface Subtypes {
  key: string;
  marks: Map<Type, Scalar | undefined>;
}

/** What a script's converter does in the serializer's place. */
export interface Conversion {
  read?(tree: Tree): Value;
  write?(value: Value): Tree;
}

/** Everything in which System.Text.Json and Newtonsoft differ when they map objects to JSON and back. */
export interface Mapper {
  library: Library;
  slotsOf(type: Type): Slot[];
  conversionOf(type: Type, member: Member | undefined): Conversion | undefined;
  subtypesOf?(type: Type): Subtypes | undefined;
  /** `member` is the property that holds the value, for its attributes. */
  writeScalar(value: Value, member: Member | undefined): Scalar;
  /** `undefined` when it does not fit. */
  readScalar(tree: Scalar, type: Type, member: Member | undefined): Value | undefined;
  /** Reads `object` and the library's own JSON types; `undefined` for any other type. */
  readOwn(tree: Tree, type: Type): Value | undefined;
  keyNaming: Naming;
  /** Whether a value is written as its variable's type rather than as its own. */
  byDeclaredType: boolean;
  ignoresCase: boolean;
  refusesUnknownMembers(type: Type): boolean;
  /** Whether a collection or an object that a property starts with is filled rather than replaced. */
  fillsExisting: boolean;
  onCycle: 'throw' | 'null' | 'omit';
  failure(message: string, path: string): CsException;
  mismatch(tree: Tree, type: Type, path: string): CsException;
}

/** A serializer asks for the same type's slots once for each object. */
export function rememberingSlots(slotsOf: Mapper['slotsOf']): Mapper['slotsOf'] {
  const known = new Map<Type, Slot[]>();
  return (type) => {
    return cached(known, type, () => slotsOf(type).sort((left, right) => left.order - right.order));
  };
}
