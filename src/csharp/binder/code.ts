import type { Span } from '../../model/span.js';
import { type Argument, type Outcome, Pending, type Steps, type Type, type Value } from '../runtime/declarations.js';
import { CsException } from '../runtime/exceptions.js';
import { pseudoType } from '../runtime/type.js';
import { types } from '../runtime/types.js';
import { copyOf, typeOf } from '../runtime/values.js';
import { locate } from './errors.js';

/** What the frames of one call share. */
interface Activation {
  /** The value of each `return` in the function, converted to this call's result type. */
  returns: readonly Code[];
  /** The item of an iterator's latest `yield return`. */
  yielded?: Value;
  /** Set when an iterator's consumer has stopped early. */
  abandoned?: boolean;
}

/** The variables of one block while it runs. */
export class Frame {
  constructor(
    readonly parent: Frame | undefined,
    readonly values: (Argument | undefined)[] = [],
    readonly activation: Activation = parent?.activation ?? { returns: [] },
  ) {}
}

/** What type inference may ask of a lambda or a method group. */
export interface Callable {
  isLambda: boolean;
  /** Known when they are written out. */
  parameterTypes: Type[] | undefined;
  resultFor(parameterTypes: Type[]): Type | undefined;
}

/** An expression whose names and types are settled, ready to run. */
export interface Code {
  type: Type;
  run(frame: Frame): Steps;
  /** A faster way to run, when nothing in it can wait. */
  now?: ((frame: Frame) => Value) | undefined;
  constant?: Value | undefined;
  /** For an expression that takes its type from where it is used, such as a lambda or `new()`. */
  adapt?(target: Type): Code | undefined;
  /** What such an expression is when nothing gives it a type. */
  natural?(): Code | undefined;
  callable?: Callable;
  /** For a variable that may hold a boxed value: what tells that box from others. */
  box?: ((frame: Frame) => object) | undefined;
  /** The parts of a tuple literal. */
  elements?: Code[];
  /** An interpolated string as a `FormattableString`. */
  formattable?(): Code;
  /** The item types of a collection expression. */
  itemTypes?: Type[];
}

export const nullType = pseudoType('<null>');
export const untyped = pseudoType('an expression with no type');

export function hasType({ type }: Code): boolean {
  return type !== untyped && type !== nullType;
}

export function isDynamic({ type }: Code): boolean {
  return type === types.dynamic;
}

// biome-ignore lint/correctness/useYield: it never pauses, but its callers take steps.
function* runNow(this: Code, frame: Frame): Steps {
  return this.now?.(frame) ?? null;
}

export function immediate(type: Type, now: (frame: Frame) => Value): Code {
  return { type, now, run: runNow };
}

export function constant(value: Value, type = value === null ? nullType : typeOf(value)): Code {
  return { type, now: () => value, run: runNow, constant: value };
}

export function retyped(code: Code, type: Type): Code {
  return { type, run: code.run, now: code.now, constant: code.constant, box: type.isValueType ? undefined : code.box };
}

export function adaptable(adapt: (target: Type) => Code | undefined, more: Partial<Code> = {}): Code {
  return { ...immediate(untyped, () => null), adapt, ...more };
}

type Operation<Result> = (values: Value[], frame: Frame) => Result;

function* runOperation(operands: Code[], operation: Operation<Outcome>, span: Span | undefined, frame: Frame): Steps {
  // In a generator, `for...of` and `push` cost more than most operations.
  const values = new Array<Value>(operands.length);
  for (let index = 0; index < operands.length; index++) {
    const operand = operands[index] as Code;
    values[index] = operand.now ? operand.now(frame) : yield* operand.run(frame);
  }
  try {
    const outcome = operation(values, frame);
    return outcome instanceof Pending ? yield outcome : outcome;
  } catch (thrown) {
    throw locate(thrown, span);
  }
}

/** Evaluates the operands from left to right, then an operation that may have to wait. */
export function effect(type: Type, operands: Code[], operation: Operation<Outcome>, span?: Span): Code {
  return { type, run: (frame) => runOperation(operands, operation, span, frame) };
}

/** As `effect`, for an operation that never waits. */
export function compute(type: Type, operands: Code[], operation: Operation<Value>, span?: Span): Code {
  if (!operands.every((operand) => operand.now)) return effect(type, operands, operation, span);
  return immediate(type, (frame) => {
    const values = operands.map((operand) => operand.now?.(frame) ?? null);
    try {
      return operation(values, frame);
    } catch (thrown) {
      throw locate(thrown, span);
    }
  });
}

/** As `compute`, for an operation that depends only on its operands: on constants it gives a constant. */
export function pure(type: Type, operands: Code[], operation: (left: Value, right: Value) => Value, span?: Span): Code {
  const apply = (values: (Value | undefined)[]): Value => operation(values[0] ?? null, values[1] ?? null);
  if (operands.every((operand) => operand.constant !== undefined)) {
    try {
      return constant(apply(operands.map((operand) => operand.constant)), type);
    } catch (thrown) {
      if (!(thrown instanceof CsException)) throw thrown;
    }
  }
  return compute(type, operands, apply, span);
}

/** Runs `setup` for its effects, then gives `result`. */
export function after(setup: Code[], result: Code): Code {
  return setup.length === 0 ? result : compute(result.type, [...setup, result], (values) => values.at(-1) ?? null);
}

function* runChoice(condition: Code, whenTrue: Code, whenFalse: Code, frame: Frame): Steps {
  return yield* ((yield* condition.run(frame)) ? whenTrue : whenFalse).run(frame);
}

export function choose(condition: Code, whenTrue: Code, whenFalse: Code, type = whenTrue.type): Code {
  const [test, yes, no] = [condition.now, whenTrue.now, whenFalse.now];
  if (test && yes && no) return immediate(type, (frame) => (test(frame) ? yes(frame) : no(frame)));
  return { type, run: (frame) => runChoice(condition, whenTrue, whenFalse, frame) };
}

export function allOf(conditions: Code[]): Code {
  const [first = constant(true), ...rest] = conditions;
  return rest.reduce((left, right) => choose(left, right, constant(false)), first);
}

export function negation(condition: Code): Code {
  return pure(types.bool, [condition], (value) => !value);
}

/** A struct that a script declares as a copy, and any other value as it is. */
export function copied(code: Code): Code {
  const { type } = code;
  return type.kind === 'struct' && type.has('script') ? compute(type, [code], ([value = null]) => copyOf(value)) : code;
}

export function notNull(code: Code): Code {
  return pure(types.bool, [code], (value) => value !== null);
}
