// C# refuses to ask whether a struct is null. The answer is always no, so a check built on it could not fail.
import type { Span } from '../../model/span.js';
import type { Type } from '../runtime/declarations.js';
import { findMembers } from '../runtime/member.js';
import { toText } from '../runtime/protocols.js';
import { callMethod } from '../runtime/reflection.js';
import { sameType } from '../runtime/type.js';
import { type Code, compute } from './code.js';
import { CompileError } from './errors.js';
import type { Scope } from './scope.js';

/** Generic code is bound for each type that it is used with, and may ask it of a `T` that could have been a class. */
function isNeverNull(type: Type, scope: Scope): boolean {
  if (!type.isValueType || type.isNullable) return false;
  return ![...scope.typeArguments.values()].some(
    (argument) => !argument.isStruct && sameType(argument.type.underlying, type),
  );
}

function hintFor(type: Type): string {
  return type.name === 'JsonElement'
    ? "Compare its 'ValueKind' with 'JsonValueKind.Null', and use 'TryGetProperty' for a member that may be missing."
    : `A value of type '${type}' is never null.`;
}

/** `element?.GetString()` does no harm, until it gives a value for a JSON null, where its author counted on none. */
export function checkedPropagation(target: Code, result: Code, scope: Scope, span: Span): Code {
  if (target.type.name !== 'JsonElement' || !isNeverNull(target.type, scope)) return result;
  return compute(result.type, [target, result], ([element = null, value = null]) => {
    const isJsonNull = /^(Null|Undefined)$/.test(toText(callMethod(element, 'ValueKind')));
    if (isJsonNull && value !== null) requireNullable(target.type, '?', scope, span);
    return value;
  });
}

/** For `??` and `??=`. */
export function requireNullable(type: Type, operator: string, scope: Scope, span: Span): void {
  if (isNeverNull(type, scope))
    throw new CompileError(
      `Operator '${operator}' cannot be applied to operand of type '${type}'.`,
      span,
      hintFor(type),
    );
}

export function checkNullPattern(type: Type, scope: Scope, span: Span): void {
  if (isNeverNull(type, scope))
    throw new CompileError(
      `Cannot convert null to '${type}' because it is a non-nullable value type.`,
      span,
      hintFor(type),
    );
}

/** A struct that has an `==` of its own may be compared with null, since C# lifts that operator. */
export function checkNullComparison(operator: string, left: Type, right: Type, scope: Scope, span: Span): void {
  const type = left.isValueType ? left : right;
  if (!isNeverNull(type, scope) || type.has('record') || type.name === 'CancellationTokenRegistration') return;
  if (!type.has('script') && findMembers(type, 'operator ==').length > 0) return;
  throw new CompileError(
    `Operator '${operator}' cannot be applied to operands of type '${left}' and '${right}'.`,
    span,
    hintFor(type),
  );
}
