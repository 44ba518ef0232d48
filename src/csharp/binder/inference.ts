import type { Member, Type } from '../runtime/declarations.js';
import { mentions, sameType, substitute } from '../runtime/type.js';
import { elementTypeOf, types } from '../runtime/types.js';
import { type Code, nullType, untyped } from './code.js';
import { bestType } from './convert.js';

type BoundKind = 'exact' | 'lower' | 'upper';

/** The `Invoke` method of a delegate type. */
export function signatureOf(type: Type): Member | undefined {
  return type.kind === 'delegate' ? type.members('Invoke')[0] : undefined;
}

export function parameterTypesOf(member: Member): Type[] {
  return member.parameters.map((parameter) => parameter.type);
}

/** Works out a generic method's type arguments from the arguments of one call. */
export class Inference {
  private readonly bounds = new Map<Type, Record<BoundKind, Type[]>>();
  private readonly fixed = new Map<Type, Type>();
  private readonly callbacks: { code: Code; signature: Member }[] = [];

  constructor(private readonly parameters: readonly Type[]) {
    for (const parameter of parameters) this.bounds.set(parameter, { exact: [], lower: [], upper: [] });
  }

  fromArgument(code: Code, to: Type): void {
    const signature = code.callable && signatureOf(to);
    if (signature) {
      this.callbacks.push({ code, signature });
      for (const [index, type] of (code.callable?.parameterTypes ?? []).entries()) {
        this.fromType(
          type,
          signature.parameters[index]?.type ?? types.void,
          code.callable?.isLambda ? 'exact' : 'upper',
        );
      }
    } else if (code.itemTypes) {
      for (const type of code.itemTypes) this.fromType(type, elementTypeOf(to) ?? types.void, 'lower');
    } else if (code.elements && code.type === untyped && to.isTuple) {
      for (const [index, element] of code.elements.entries()) this.fromArgument(element, to.args[index] ?? types.void);
    } else {
      const natural = code.callable && to.kind === 'parameter' ? code.natural?.() : undefined;
      this.fromType((natural ?? code).type, to, 'lower');
    }
  }

  fromType(from: Type, to: Type, kind: BoundKind): void {
    // A `dynamic` argument that turns out to be null counts as an object, unless another argument says more.
    if (from === nullType) this.bounds.get(to)?.upper.push(types.object);
    if (from === nullType || from === untyped || from === types.void) return;
    this.bounds.get(to)?.[kind].push(from);
    if (to.args.length === 0) return;
    if (from === types.dynamic) {
      for (const arg of to.args) this.fromType(from, arg, kind);
      return;
    }
    const match = from.as(to.definition);
    for (const [index, arg] of (match?.args ?? []).entries()) {
      const variance = to.facts.parameters?.[index] ?? '';
      const covariant = to.isTuple || to.isNullable || (variance.startsWith('out ') && !arg.isValueType);
      const argumentKind = variance.startsWith('in ') ? 'upper' : covariant ? kind : 'exact';
      this.fromType(arg, to.arg(index), argumentKind);
    }
  }

  solve(): Type[] | undefined {
    const { callbacks, parameters } = this;
    const inputsOf = (signature: Member): Type[] =>
      parameters.filter((parameter) =>
        signature.parameters.some(({ type }) => mentions(type, (part) => part === parameter)),
      );
    const hasBounds = (parameter: Type): boolean =>
      Object.values(this.bounds.get(parameter) ?? {}).some((list) => list.length > 0);
    while (callbacks.length > 0) {
      const ready = callbacks.findIndex(({ signature }) => inputsOf(signature).every(hasBounds));
      const [next] = ready < 0 ? [] : callbacks.splice(ready, 1);
      if (!next || !inputsOf(next.signature).every((parameter) => this.fix(parameter))) return undefined;
      if (!mentions(next.signature.type, (part) => this.bounds.has(part))) continue;
      const known = parameters.map((parameter) => this.fixed.get(parameter) ?? parameter);
      const result = next.code.callable?.resultFor(
        parameterTypesOf(next.signature).map((type) => substitute(type, parameters, known)),
      );
      if (result) this.fromType(result, next.signature.type, 'lower');
    }
    const solved = parameters.flatMap((parameter) => this.fix(parameter) ?? []);
    return solved.length === parameters.length ? solved : undefined;
  }

  private fix(parameter: Type): Type | undefined {
    const { exact = [], lower = [], upper = [] } = this.bounds.get(parameter) ?? {};
    const [first] = exact;
    if (first && !exact.every((type) => sameType(type, first))) return undefined;
    const type = this.fixed.get(parameter) ?? first ?? (lower.length > 0 ? bestType(lower) : upper[0]);
    if (type) this.fixed.set(parameter, type);
    return type;
  }
}
