import {
  type Argument,
  CsObject,
  type Member,
  Pending,
  type Steps,
  type Type,
  type Value,
} from '../runtime/declarations.js';
import { Native } from '../runtime/objects.js';
import { types } from '../runtime/types.js';
import type { DataNode, MethodNode, ParameterNode } from '../syntax/ast.js';
import { bindBody, functionScope, runBody } from './bodies.js';
import { bindArguments } from './calls.js';
import { type Code, constant, Frame } from './code.js';
import { convert } from './convert.js';
import { callConstructor } from './creation.js';
import { fieldKey } from './data-members.js';
import { bindExpression } from './expressions.js';
import { attributesOf, deferred, type Home, modifiersOf, parametersOf } from './functions.js';
import { copyModifier } from './records.js';
import { resolveType } from './resolve-type.js';
import { readVariable, type Scope, temporary } from './scope.js';

/** Sets fields to their first values. `args` are those of a primary constructor, which the values may use. */
export type Initialiser = (fields: Map<string, Value>, args: Argument[]) => Steps;

export function initialiserOf(nodes: DataNode[], primary: ParameterNode[], { scope: outer, frame }: Home): Initialiser {
  const span = nodes[0]?.span;
  const bind = (): [string, Code][] => {
    const parameterTypes = parametersOf(primary, outer).map(({ type }) => type);
    const scope = functionScope({ parameters: primary, modifiers: [], body: undefined }, parameterTypes, outer);
    return nodes.flatMap(({ name, type, value }) =>
      value
        ? [
            [
              fieldKey(outer.block.owner, name),
              convert(bindExpression(value, scope), resolveType(type, scope), value.span),
            ],
          ]
        : [],
    );
  };
  const values = span && deferred(bind, outer, span);
  return function* (fields, args) {
    const inner = new Frame(frame, [...args]);
    for (const [key, code] of values?.() ?? []) fields.set(key, yield* code.run(inner));
    return null;
  };
}

/**
 * An object in the making. Fields get their first values before any base constructor runs, but only the
 * last constructor in the chain, which may be a library's, can create the object that will hold them.
 */
type Blueprint = Native<Map<string, Value>>;

function chainedCall({ chain, span }: MethodNode, owner: Type, scope: Scope, blueprint: Code): Code {
  const base = owner.isValueType ? types.object : (owner.base ?? types.object);
  const target = chain?.target === 'this' ? owner : base;
  return callConstructor(target, bindArguments(chain?.args ?? [], scope), scope, span, {
    code: blueprint,
    direct: true,
  });
}

export function constructorMember(node: MethodNode, owner: Type, home: Home, initialise: Initialiser): Member {
  const parameters = parametersOf(node.parameters, home.scope);
  const copies = owner.has('record') && parameters.length === 1 && parameters[0]?.type === owner;
  const bound = deferred(
    () => {
      const scope: Scope = {
        ...functionScope(
          node,
          parameters.map(({ type }) => type),
          home.scope,
          owner,
        ),
        initialising: 'constructor',
      };
      const blueprint = temporary(scope, types.object);
      const chained = chainedCall(node, owner, scope, readVariable(scope, blueprint));
      const { action, routine } = bindBody(node, scope, node.span);
      return { chained, action, returns: routine.returns.map(({ value }) => value ?? constant(null)) };
    },
    home.scope,
    node.span,
  );
  function* build(blueprint: Blueprint, args: Argument[]): Steps {
    const { chained, action, returns } = bound();
    if (node.chain?.target !== 'this' && !copies) yield* initialise(blueprint.state, args);
    const frame = new Frame(home.frame, [null, ...args, blueprint], { returns });
    const created = yield* chained.run(frame);
    if (created instanceof CsObject) Object.assign(created, { type: blueprint.type, fields: blueprint.state });
    frame.values[0] = created;
    yield* runBody(action, frame);
    return created;
  }
  return {
    kind: 'constructor',
    name: 'new',
    owner,
    type: owner,
    parameters,
    typeParameters: [],
    modifiers: modifiersOf(copies ? [...node.modifiers, copyModifier] : node.modifiers, home),
    attributes: attributesOf(node.attributes, home.scope),
    invoke: (self, args) => new Pending(build(self instanceof Native ? self : new Native(owner, new Map()), args)),
  };
}
