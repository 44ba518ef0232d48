import { type Member, Pending, type Type, type Value } from '../runtime/declarations.js';
import { nullReference } from '../runtime/exceptions.js';
import { Delegate, Native } from '../runtime/objects.js';
import { functionType, types } from '../runtime/types.js';
import { referenceTo } from './assignment.js';
import { callGroup, type MethodGroup } from './calls.js';
import { adaptable, type Code, compute, constant, Frame } from './code.js';
import { tryConvert } from './convert.js';
import { CompileError } from './errors.js';
import { parameterTypesOf, signatureOf } from './inference.js';
import type { Argument } from './overloads.js';
import { nested, readVariable, type Scope, temporary } from './scope.js';

/** A call of the group in a frame that holds the receiver and then the delegate's arguments. */
function forwardingCall(
  group: MethodGroup,
  parameterTypes: Type[],
  scope: Scope,
  signature?: Member,
): Code | undefined {
  const inner = nested(scope);
  const self = readVariable(inner, temporary(inner, group.receiver?.code.type ?? types.object));
  const args = parameterTypes.map((type, index): Argument => {
    const variable = temporary(inner, type === types.dynamic ? types.object : type);
    const mode = signature?.parameters[index]?.mode;
    const code = readVariable(inner, variable);
    return { code, reference: mode === 'out' || mode === 'ref' ? () => referenceTo(variable, inner) : undefined };
  });
  try {
    return callGroup({ ...group, receiver: group.receiver && { ...group.receiver, code: self } }, args, inner);
  } catch (thrown) {
    if (thrown instanceof CompileError) return undefined;
    throw thrown;
  }
}

/** A method's name used without a call, which converts to any delegate type that one of its overloads fits. */
export function groupAsValue(group: MethodGroup, scope: Scope): Code {
  const { members = [], receiver, span } = group;
  const adapt = (target: Type): Code | undefined => {
    const signature = signatureOf(target);
    const call = signature && forwardingCall(group, parameterTypesOf(signature), scope, signature);
    if (!call || (call.type === types.void) !== (signature.type === types.void)) return undefined;
    const body = call.type === types.void ? call : tryConvert(call, signature.type, span);
    if (!body) return undefined;
    const create = ([self = null]: Value[], frame: Frame): Value => {
      if (self === null && receiver && group.members) throw nullReference();
      const delegate = new Delegate(target, (args) => new Pending(body.run(new Frame(frame, [self, ...args]))));
      delegate.origin = [members[0] ?? group, self instanceof Native && self.state instanceof Frame ? null : self];
      return delegate;
    };
    return compute(target, [receiver?.code ?? constant(null)], create, span);
  };
  const only = members.length === 1 && members[0]?.typeParameters.length === 0 ? members[0] : undefined;
  const natural = (): Code => {
    const code = only && adapt(functionType(parameterTypesOf(only), only.type));
    if (code) return code;
    throw new CompileError(`'${group.name}' is a method, not a value.`, span, `Call it: '${group.name}()'.`);
  };
  const resultFor = (parameterTypes: Type[]): Type | undefined => forwardingCall(group, parameterTypes, scope)?.type;
  return adaptable(adapt, {
    natural,
    callable: { isLambda: false, parameterTypes: only && parameterTypesOf(only), resultFor },
  });
}
