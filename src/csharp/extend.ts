// What code outside this folder may use to give scripts types of its own, and to bend their syntax.
// `library/README.md` says how to define a type. All that is not listed here or in `index.ts` is private.

// Values, types and errors

export { Boxed, type Call, CsObject, type Outcome, type Ref, type Type, type Value } from './runtime/declarations.js';
export { defineEnum, defineException, defineType, extendType } from './runtime/define.js';
export { invoke } from './runtime/driver.js';
export { assertionFailure, CsException, exception, orUndefined, unsupported } from './runtime/exceptions.js';
export { isNumericType } from './runtime/numbers.js';
export { Delegate, defaultOf, Native, type TypeObject } from './runtime/objects.js';
export { compare, equals, isEnumerable, iterate, toText } from './runtime/protocols.js';
export { startMethod } from './runtime/reflection.js';
export type { Body, Rows } from './runtime/rows.js';
export { currentRun } from './runtime/run.js';
export { badArgument, invalidOperation, missingKey, nullArgument, outOfRange } from './runtime/standard-exceptions.js';
export { Task } from './runtime/task.js';
export { functionType, types } from './runtime/types.js';
export { arrayOf, double, isInstance, pairOf, plain, typeOf } from './runtime/values.js';

// The .NET types that others build on

export { stored } from './library/arguments.js';
export { CsMap, dictionaryOf } from './library/collections/dictionary.js';
export { itemsOf } from './library/collections/items.js';
export { listOf } from './library/collections/list.js';
export { CsClient, clientType, networkException } from './library/http/client.js';
export { addChecked, type CsHeaders } from './library/http/headers.js';
export {
  type CsMessage,
  type CsRequest,
  type CsResponse,
  editRequest,
  requestOf,
  requestType,
  responseOf,
  responseType,
} from './library/http/messages.js';
export { dynamicValueOf } from './library/json/dynamic-values.js';
export { Expando, expandoTable } from './library/json/expando-object.js';
export { entriesOf } from './library/json/mapping/dictionaries.js';
export { fromNumeral, fromString } from './library/json/mapping/scalars.js';
export { parseLoosely } from './library/json/newtonsoft/text.js';
export { tokenOf } from './library/json/newtonsoft/token.js';
export { relaxedEscaping } from './library/json/system-text/encoders.js';
export { namedFloats, numbersFromStrings, optionsWith } from './library/json/system-text/options.js';
export { parseStrictly } from './library/json/system-text/parse.js';
export { deserialize, serialize, treeOfValue } from './library/json/system-text/serialize.js';
export { jsonOfTree, sameTree } from './library/json/text/model.js';
export { isScalar, pathStep, type Scalar, type Tree } from './library/json/text/tree.js';
export { plainLayout, writeTree } from './library/json/text/write.js';
export { changeType } from './library/system/convert/change-type.js';
export {
  type CsTimeSpan,
  dateTimeOffsetType,
  dateTimeOfMs,
  kinds,
  msOf,
  timeSpanOfMs,
} from './library/system/dates/values.js';
export { guidType } from './library/system/guid.js';
export { compileRegex } from './library/system/regex/engine.js';
export { tokenOf as cancellationTokenOf } from './library/tasks/cancellation.js';
export { show, withType } from './library/xunit/display.js';
export { failureSaying } from './library/xunit/failures.js';
export { assertType } from './library/xunit/index.js';
export { asBodyValue } from './library/xunit/json-values.js';
export { areRelated, isCollection } from './library/xunit/sameness.js';
export { orderOfValues } from './library/xunit/values.js';

// The syntax tree

export {
  type Expression,
  type ExpressionOf,
  type FunctionNode,
  type MemberNode,
  type MethodNode,
  type Pattern,
  receiverName,
  type Statement,
  type StatementOf,
  type TypeDeclaration,
  type TypeNode,
  type Unit,
} from './syntax/ast.js';
export type { Dialect } from './syntax/dialect.js';
export { blank } from './syntax/directives.js';
export { type Mappers, mapNodes } from './syntax/map-nodes.js';
export { matchAt, type Token, tokenAfter } from './syntax/tokens.js';
export { memberExpression, nameExpression } from './syntax/type-names.js';
