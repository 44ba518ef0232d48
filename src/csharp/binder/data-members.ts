import {
  CsObject,
  type Member,
  type Outcome,
  Pending,
  type Steps,
  type Type,
  type Value,
} from '../runtime/declarations.js';
import { CsException } from '../runtime/exceptions.js';
import { defaultOf } from '../runtime/objects.js';
import { invalidOperation } from '../runtime/standard-exceptions.js';
import { settle } from '../runtime/steps.js';
import { pseudoType } from '../runtime/type.js';
import type { DataNode } from '../syntax/ast.js';
import { convert } from './convert.js';
import { CompileError } from './errors.js';
import { bindExpression } from './expressions.js';
import { attributesOf, deferred, type Home, implementation, modifiersOf, parametersOf } from './functions.js';
import { storedModifier } from './records.js';
import { resolveType } from './resolve-type.js';
import type { Scope } from './scope.js';

/** Where the static members of one type, or of a script's top level, keep their values. */
export class Statics {
  readonly fields = new Map<string, Value>();
  private pending: (() => Steps) | undefined;
  private failure: CsException | undefined;

  /** `initialise` runs once, before the first use. */
  constructor(initialise?: () => Steps) {
    this.pending = initialise;
  }

  whenReady(use: () => Outcome): Outcome {
    const initialise = this.pending;
    if (this.failure) throw this.failure;
    if (!initialise) return use();
    this.pending = undefined;
    return new Pending(this.start(initialise, use));
  }

  private *start(initialise: () => Steps, use: () => Outcome): Steps {
    try {
      yield* initialise();
    } catch (thrown) {
      if (thrown instanceof CsException) this.failure = thrown;
      throw thrown;
    }
    return yield* settle(use());
  }
}

/** A derived class may declare a field with the name of one of its base's, so the key includes the owner. */
export function fieldKey(owner: Type | undefined, name: string): string {
  return `${owner?.definition.id}.${name}`;
}

export function isStored({ kind, getter, setter, modifiers }: DataNode, owner: Type | undefined): boolean {
  const isAbstract = modifiers.includes('abstract') || (owner?.kind === 'interface' && !modifiers.includes('static'));
  return kind === 'field' || (kind === 'property' && !isAbstract && !getter?.body && !setter?.body);
}

function setterOf({ kind, setter, modifiers }: DataNode): Member['setter'] {
  if (kind === 'field') return modifiers.includes('readonly') || modifiers.includes('const') ? 'none' : undefined;
  if (!setter) return 'none';
  if (setter.modifiers.includes('init')) return 'init';
  return setter.modifiers.includes('private') || setter.modifiers.includes('protected') ? 'private' : undefined;
}

function storage(key: string, type: Type, statics: Statics | undefined): Pick<Member, 'invoke' | 'assign'> {
  const fieldsOf = (self: Value): Map<string, Value> => {
    const fields = statics?.fields ?? (self instanceof CsObject ? self.fields : undefined);
    if (!fields) throw invalidOperation('The object has not been constructed yet.');
    return fields;
  };
  const read = (self: Value): Value => {
    const fields = fieldsOf(self);
    if (!fields.has(key)) fields.set(key, defaultOf(type));
    return fields.get(key) ?? null;
  };
  const write = (self: Value, value: unknown): Value => {
    fieldsOf(self).set(key, value as Value);
    return null;
  };
  if (!statics) return { invoke: read, assign: (self, [value]) => write(self, value) };
  return {
    invoke: () => statics.whenReady(() => read(null)),
    assign: (_, [value]) => statics.whenReady(() => write(null, value)),
  };
}

function constantOf({ name, value, span }: DataNode, type: Type, { scope }: Home): () => Value {
  const evaluate = (): Value => {
    const result = value && convert(bindExpression(value, scope), type, value.span).constant;
    if (result === undefined) throw new CompileError(`The value of the constant '${name}' must be constant.`, span);
    return result;
  };
  return deferred(evaluate, scope, span);
}

/** A field, a property or an indexer that a script declares. */
export function dataMemberOf(node: DataNode, home: Home, statics: Statics): Member {
  const { scope } = home;
  const { owner } = scope.block;
  const { kind, name, getter, setter, span } = node;
  const type = resolveType(node.type, scope);
  const modifiers = modifiersOf(node.modifiers, home);
  const isStatic = modifiers.has('static');
  const shared = {
    kind,
    name,
    type,
    modifiers,
    owner: owner ?? pseudoType('Script'),
    typeParameters: [],
    parameters: parametersOf(node.parameters, scope),
    setter: setterOf(node),
    attributes: attributesOf(node.attributes, scope),
  };
  if (modifiers.has('const')) return { ...shared, invoke: constantOf(node, type, home) };
  if (!isStored(node, owner)) {
    const inner = { ...scope, memberName: name };
    const setting: Scope = shared.setter === 'init' ? { ...inner, initialising: 'constructor' } : inner;
    const invoke = getter?.body && implementation({ ...getter, result: node.type }, home, isStatic, span, inner);
    // An override that has only a getter keeps the setter of its base.
    const overridden =
      !setter && modifiers.has('override') && kind === 'property' ? owner?.base?.inherited(name)[0] : undefined;
    if (overridden) return { ...shared, invoke, assign: overridden.assign, setter: overridden.setter };
    return { ...shared, invoke, assign: setter?.body && implementation(setter, home, isStatic, span, setting) };
  }
  modifiers.add(storedModifier);
  return { ...shared, ...storage(fieldKey(owner, name), type, isStatic ? statics : undefined) };
}
