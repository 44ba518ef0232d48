import type { Type } from '../runtime/declarations.js';
import { Delegate } from '../runtime/objects.js';
import { sameType } from '../runtime/type.js';
import { functionType, types } from '../runtime/types.js';
import type { ExpressionOf, FunctionNode } from '../syntax/ast.js';
import { type Body, bindBody, entryOf, functionScope } from './bodies.js';
import { adaptable, type Code, immediate } from './code.js';
import { commonType } from './convert.js';
import { delegateWithOptions } from './functions.js';
import { parameterTypesOf, signatureOf } from './inference.js';
import { once } from './once.js';
import { resolveType } from './resolve-type.js';
import type { Scope } from './scope.js';

function inferredResult({ routine }: Body): Type | undefined {
  const values = routine.returns.flatMap(({ value }) =>
    value && value.type !== types.void ? [value.callable ? (value.natural?.() ?? value) : value] : [],
  );
  const type = values.length > 0 ? commonType(values) : types.void;
  if (!routine.isAsync || !type) return type;
  return type === types.void ? types.Task : types.TaskOf.of(type);
}

/** `Name` in `c => c.Name`, which libraries read as they would an expression tree. */
function selectedMember({ body, parameters }: FunctionNode): string | undefined {
  const selected = body?.kind === 'cast' ? body.operand : body;
  return selected?.kind === 'member' && selected.target.kind === 'name' && selected.target.name === parameters[0]?.name
    ? selected.name
    : undefined;
}

export function bindLambda({ definition, anyParameters, span }: ExpressionOf<'lambda'>, scope: Scope): Code {
  const written = definition.parameters.flatMap(({ type }) => (type ? resolveType(type, scope) : []));
  const parameterTypes = written.length === definition.parameters.length ? written : undefined;
  const writtenResult = definition.result && resolveType(definition.result, scope);
  const bodies = new Map<string, () => Body>();
  const accepts = (given: Type[]): boolean =>
    anyParameters ||
    (given.length === definition.parameters.length &&
      written.every((type, index) => sameType(type, given[index] ?? type)));

  // The body means something else for each list of parameter types, and overloads may offer several.
  const bodyFor = (given: Type[]): Body => {
    const own = written.length > 0 ? written : given;
    const key = own.map(({ id }) => id).join();
    const body =
      bodies.get(key) ??
      once(
        () => bindBody(definition, functionScope(definition, own, { ...scope, initialising: undefined }), span),
        span,
      );
    bodies.set(key, body);
    return body();
  };
  const resultFor = (given: Type[]): Type | undefined =>
    accepts(given) ? (writtenResult ?? inferredResult(bodyFor(given))) : undefined;
  const adapt = (target: Type): Code | undefined => {
    const signature = signatureOf(target);
    if (!signature || !accepts(parameterTypesOf(signature))) return undefined;
    const entry = entryOf(bodyFor(parameterTypesOf(signature)), signature.type);
    const memberName = selectedMember(definition);
    return immediate(target, (frame) => {
      const delegate = new Delegate(target, (args) => entry(frame, args));
      delegate.memberName = memberName;
      return delegate;
    });
  };
  const natural = (): Code | undefined => {
    const result = parameterTypes && resultFor(parameterTypes);
    if (!result) return undefined;
    const isPlain = definition.parameters.every(({ mode, initial }) => !mode && !initial);
    return adapt(isPlain ? functionType(parameterTypes, result) : delegateWithOptions(definition, result, scope));
  };
  return adaptable(adapt, { natural, callable: { isLambda: true, parameterTypes, resultFor } });
}
