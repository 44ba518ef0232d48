import type { Span } from '../../model/span.js';
import type { Type } from '../runtime/declarations.js';
import { castNumber, integerRanges } from '../runtime/numbers.js';
import { types } from '../runtime/types.js';
import { copyOf, isMutableStruct } from '../runtime/values.js';
import {
  adaptable,
  type Code,
  compute,
  constant,
  copied,
  hasType,
  isDynamic,
  nullType,
  pure,
  retyped,
  untyped,
} from './code.js';
import {
  type Conversion,
  conversionMessage,
  dynamicConversion,
  explicitConversion,
  implicitConversion,
  unchanged,
} from './conversions.js';
import { CompileError } from './errors.js';
import { missingConversion } from './missing-members.js';

function applied(code: Code, to: Type, conversion: Conversion, span: Span | undefined): Code {
  if (isMutableStruct(code.type.underlying))
    return compute(to, [code], ([value = null]) => conversion(copyOf(value)), span);
  if (conversion === unchanged) return retyped(code, to);
  const isBuiltIn = (type: Type): boolean => type.keyword !== undefined || type.kind === 'enum';
  if (isBuiltIn(code.type) && isBuiltIn(to.underlying)) return pure(to, [code], conversion, span);
  const converted = compute(to, [code], ([value = null]) => conversion(value), span);
  return code.box && !to.isValueType ? { ...converted, box: code.box } : converted;
}

/** An `int` constant fits any integer type that can hold it, and 0 fits any enum. */
function narrowedConstant({ constant: value, type }: Code, to: Type): Code | undefined {
  if ((type !== types.int && type !== types.long) || (typeof value !== 'number' && typeof value !== 'bigint'))
    return undefined;
  const target = to.underlying;
  const range =
    target === types.char || (type === types.long && target !== types.ulong) ? undefined : integerRanges.get(target);
  const fits = range ? value >= range.min && value <= range.max : target.kind === 'enum' && value === 0;
  return fits ? constant(castNumber(value, target), to) : undefined;
}

/** C#'s implicit conversion of an expression, if there is one. */
export function tryConvert(code: Code, to: Type, span?: Span): Code | undefined {
  if (isDynamic(code)) return applied(code, to, dynamicConversion(to, false), span);
  if (code.formattable && to.name === 'FormattableString') return code.formattable();
  if (code.formattable && to.name === 'IFormattable') return retyped(code.formattable(), to);
  const conversion = code.type === untyped ? undefined : implicitConversion(code.type, to);
  if (conversion) return applied(code, to, conversion, span);
  const adapted = narrowedConstant(code, to) ?? code.adapt?.(to);
  const natural = adapted || !(to.canonical === types.object || to === types.Delegate) ? undefined : code.natural?.();
  return natural ? retyped(natural, to) : adapted;
}

export function convert(code: Code, to: Type, span: Span): Code {
  const converted = tryConvert(code, to, span);
  if (converted) return converted;
  throw (
    missingConversion(code.type, to, false, span) ?? new CompileError(conversionMessage(code.type, to, false), span)
  );
}

export function cast(code: Code, to: Type, span: Span, checked = false): Code {
  if (isDynamic(code)) return applied(code, to, dynamicConversion(to, true, checked), span);
  const conversion = explicitConversion(code.type, to, checked);
  const converted = conversion ? applied(code, to, conversion, span) : tryConvert(code, to, span);
  if (converted) return copied(converted);
  throw missingConversion(code.type, to, true, span) ?? new CompileError(conversionMessage(code.type, to, true), span);
}

/** The expression as a value of its own type, for where nothing else gives it one. */
export function typed(code: Code, span: Span): Code {
  if (code.type === types.void) throw new CompileError('This call gives no value.', span);
  const result = code.type === untyped ? code.natural?.() : code;
  if (!result) throw new CompileError('The type of this expression cannot be inferred here.', span);
  return result;
}

/** A value that is about to become text. Branches with no common type, as in `n == 0 ? "no" : n`, are objects. */
export function printable(code: Code, span: Span): Code {
  return (code.type === untyped && !code.natural && code.adapt?.(types.object)) || typed(code, span);
}

/** Among `candidates`, the type to which all of `bounds` convert. */
export function bestType(candidates: Type[], bounds = candidates): Type | undefined {
  const fitting = [...new Set(candidates)].filter((candidate) =>
    bounds.every((bound) => implicitConversion(bound, candidate)),
  );
  if (fitting.includes(types.dynamic)) return types.dynamic;
  return fitting.find((one) => fitting.every((other) => implicitConversion(other, one))) ?? fitting[0];
}

/** The best common type of the branches of `?:`, the items of `new[]` or the returns of a lambda. */
export function commonType(codes: Code[]): Type | undefined {
  const candidates = codes.filter(hasType).map((code) => code.type);
  const accepted = (type: Type | undefined): boolean =>
    type !== undefined && codes.every((code) => tryConvert(code, type));
  return [bestType(candidates), ...new Set(candidates)].find(accepted);
}

/** An expression that gives one of several branches. With no common type, they take the type of their use. */
export function branching(branches: Code[], span: Span, build: (branches: Code[], type: Type) => Code): Code {
  const adapt = (type: Type): Code | undefined => {
    const converted = branches.flatMap((branch) => tryConvert(branch, type, span) ?? []);
    return converted.length === branches.length ? build(converted, type) : undefined;
  };
  const type =
    commonType(branches) ?? (branches.every((branch) => branch.type === nullType) ? types.object : undefined);
  const natural = type && adapt(type);
  return natural ? { ...natural, adapt } : adaptable(adapt);
}
