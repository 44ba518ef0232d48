import { type Call, type Member, Ref, type Type } from './declarations.js';
import { argumentMarshal, initialValue, toOutcome } from './marshal.js';
import { defaultOf } from './objects.js';
import { type Signature, SignatureReader } from './signature.js';
import { nullArgument } from './standard-exceptions.js';
import { substitute, typeArgumentsByName, typeParameter } from './type.js';

/** A member's code. Its parameters are `never` so that each row can declare what its signature promises. */
export type Body = (this: Call, ...args: never[]) => unknown;

/** `null` declares an abstract member. */
export type Row = Body | { get?: Body; set?: Body } | null;

export type Rows = Record<string, Row>;

function read(text: string, owner: Type, typeArguments: Map<string, Type>): Signature {
  const names = /\w<([\w, ]+)>\(/.exec(text.includes('operator ') ? '' : text)?.[1]?.split(/, ?/) ?? [];
  const typeParameters = names.map(typeParameter);
  for (const parameter of typeParameters) typeArguments.set(parameter.name, parameter);
  return new SignatureReader(text, owner, typeArguments).member(typeParameters);
}

/** Builds the member that a table row describes, for one closed form of its type. */
export function memberOfRow(owner: Type, text: string, row: Row): Member {
  const signature = read(text, owner, typeArgumentsByName(owner));
  // Values are unboxed by the type as written, so that a `T` is always a plain C# value.
  const written = owner.args.length > 0 ? read(text, owner, typeArgumentsByName(owner.definition)) : signature;
  const { get, set } = typeof row === 'function' ? { get: row, set: undefined } : (row ?? {});
  const valueParameter = { name: 'value', type: written.type, initial: undefined };
  const setter = { ...written, parameters: [...written.parameters, valueParameter] };
  return {
    ...signature,
    owner,
    modifiers: new Set([...signature.modifiers, 'public', 'virtual']),
    parameters: signature.parameters.map(({ initial, ...parameter }) => ({
      ...parameter,
      fallback: initial === undefined ? undefined : (type) => initialValue(initial, type),
      fromCaller: initial === 'CallerArgument' ? ({ textOf }) => textOf(0) : undefined,
    })),
    invoke: get && adapt(get, written, signature, true),
    assign: set && adapt(set, setter, signature, false),
    setter: set || row === null ? undefined : 'none',
  };
}

function adapt(body: Body, written: Signature, closed: Signature, returns: boolean): Member['invoke'] {
  const marshals = written.parameters.map(({ type, mode }) => argumentMarshal(type, mode));
  const outs = closed.parameters.flatMap(({ type, mode }, index) => (mode === 'out' ? [{ type, index }] : []));
  const isStatic = written.modifiers.includes('static');
  let selfMarshal: ReturnType<typeof argumentMarshal> | null = null;
  return (self, args, call) => {
    for (const { type, index } of outs) {
      const ref = args[index];
      if (ref instanceof Ref) ref.set(defaultOf(substitute(type, closed.typeParameters, call.typeArguments)));
    }
    const plain = args.map((value, index) => marshals[index]?.(value) ?? value) as unknown[];
    if (selfMarshal === null) selfMarshal = argumentMarshal(call.owner.isNullable ? call.owner.definition : call.owner);
    if (written.kind === 'constructor') plain.unshift(call.resultType);
    else if (!isStatic) plain.unshift(selfMarshal ? selfMarshal(self) : self);
    try {
      const result = body.apply(call, plain as never[]);
      return returns ? toOutcome(result, call.resultType) : null;
    } catch (thrown) {
      // Rows need not test each argument for null: tripping over one means what it means in .NET.
      const missing = written.parameters.find((parameter, index) => args[index] === null && !parameter.initial);
      if (!(thrown instanceof TypeError && missing && thrown.message.includes('null'))) throw thrown;
      throw nullArgument(missing.name);
    }
  };
}
