import type { Fault } from '../../model/fault.js';
import type { Span } from '../../model/span.js';
import { boundsOf, type Index, offsetOf, type Range } from '../library/core/ranges.js';
import type { Value } from '../runtime/declarations.js';
import { nullReference } from '../runtime/exceptions.js';
import { findMembers } from '../runtime/member.js';
import { toNumber } from '../runtime/numbers.js';
import { CsArray } from '../runtime/objects.js';
import { itemAt, itemCountOf, packedPartOf } from '../runtime/packed-bytes.js';
import { outsideArray } from '../runtime/standard-exceptions.js';
import { types } from '../runtime/types.js';
import { copyOf } from '../runtime/values.js';
import { callMethod } from './calls.js';
import { after, type Code, compute, isDynamic, nullType, pure } from './code.js';
import { convert, tryConvert } from './convert.js';
import { CompileError } from './errors.js';
import { invocation, type Receiver } from './invocation.js';
import { hasDynamicArgument, lateCall, nullReceiver } from './late.js';
import { checkWritable, readMember, visibleMembers } from './members.js';
import { missingIndexer } from './missing-members.js';
import { type Argument, chooseOverload, noOverload } from './overloads.js';
import { hold, type Scope } from './scope.js';

function arrayIn(value: Value | undefined): CsArray {
  if (value instanceof CsArray) return value;
  throw nullReference();
}

function offsetIn(array: CsArray, indices: Value[]): number {
  return (array.lengths ?? [itemCountOf(array)]).reduce((offset, length, dimension) => {
    const index = toNumber(indices[dimension] ?? 0);
    if (index >= 0 && index < length) return offset * length + index;
    throw outsideArray();
  }, 0);
}

function arrayElement(array: Code, args: Argument[], span: Span, assigned: Code | undefined): Code {
  const element = array.type.arg();
  const rank = array.type.name.length - 1;
  if (args.length !== rank) throw new CompileError(`This array takes ${rank} indices, not ${args.length}.`, span);
  const indices = args.map(({ code }) => (tryConvert(code, types.long) ? code : convert(code, types.int, span)));
  const access = ([target, ...rest]: Value[]): Value => {
    const found = arrayIn(target);
    const offset = offsetIn(found, rest);
    if (assigned) found.items[offset] = rest.at(-1) ?? null;
    return itemAt(found, offset);
  };
  return compute(element, [array, ...indices, ...(assigned ? [convert(assigned, element, span)] : [])], access, span);
}

/** `Length` or `Count`, whichever the type has. */
export function lengthOf(target: Code, scope: Scope, span: Span): Code {
  if (target.type.isArray) return compute(types.int, [target], ([array]) => itemCountOf(arrayIn(array)), span);
  return readMember(target, findMembers(target.type, 'Length').length > 0 ? 'Length' : 'Count', scope, span);
}

function slice(target: Code, range: Code, length: Code, scope: Scope, span: Span): Code {
  const bound = (side: number): Code =>
    pure(types.int, [range, length], (value, size) => boundsOf(value as Range, toNumber(size))[side] ?? 0, span);
  if (!target.type.isArray) {
    return callMethod(
      target,
      target.type === types.string ? 'Substring' : 'Slice',
      [{ code: bound(0) }, { code: bound(1) }],
      scope,
      span,
    );
  }
  return compute(target.type, [target, bound(0), bound(1)], ([array, start = 0, count = 0]) => {
    const [whole, from, to] = [arrayIn(array), toNumber(start), toNumber(start) + toNumber(count)];
    return packedPartOf(whole, from, to) ?? new CsArray(whole.type, whole.items.slice(from, to).map(copyOf));
  });
}

/** `^1` and `a..b` on a type that only takes an `int`. */
function fromEndOrRange(receiver: Receiver, index: Code, scope: Scope, span: Span, assigned: Code | undefined): Code {
  const setup: Code[] = [];
  const [target, position] = [hold(scope, receiver.code, setup), hold(scope, index, setup)];
  const length = lengthOf(target, scope, span);
  if (index.type === types.Range) return after(setup, slice(target, position, length, scope, span));
  const code = pure(types.int, [position, length], (value, size) => offsetOf(value as Index, toNumber(size)));
  return after(setup, indexed({ code: target }, [{ code }], scope, span, assigned));
}

/** `target[args]`, or with `assigned`, `target[args] = assigned`. */
export function indexed(receiver: Receiver, args: Argument[], scope: Scope, span: Span, assigned?: Code): Code {
  const target = receiver.code;
  if (isDynamic(target) || hasDynamicArgument(args)) {
    return lateCall([target, ...(assigned ? [assigned] : [])], args, scope, span, ([code = target, value], settled) =>
      indexed({ ...receiver, code }, settled, scope, span, value),
    );
  }
  if (target.type === nullType) throw nullReceiver(span);
  const failures: Fault[] = [];
  const indexers = target.type.isArray ? [] : visibleMembers(target.type, 'this', scope, span);
  const only = args.length === 1 ? args[0]?.code : undefined;
  const isRelative = only && (only.type === types.Index || only.type === types.Range);
  if (isRelative && !indexers.some(({ parameters }) => parameters[0]?.type === only.type))
    return fromEndOrRange(receiver, only, scope, span, assigned);
  if (target.type.isArray) return arrayElement(target, args, span, assigned);
  if (indexers.length === 0) {
    const hint = target.type.hooks.dynamic?.get ? "Read its members by name, as in 'body.id'." : undefined;
    throw (
      missingIndexer(target.type, args, span) ??
      new CompileError(`Cannot apply indexing with [] to an expression of type '${target.type}'.`, span, hint)
    );
  }
  const match = chooseOverload(indexers, args, [], failures, target.type);
  if (!match)
    throw missingIndexer(target.type, args, span) ?? noOverload(`${target.type}[]`, indexers, args, span, failures);
  if (assigned) checkWritable(match.member, scope, span, target.type);
  return invocation(match, receiver, args, span, assigned && convert(assigned, match.member.type, span));
}
