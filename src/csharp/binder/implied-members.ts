import type {
  DataNode,
  Expression,
  MemberNode,
  MethodNode,
  ParameterNode,
  Statement,
  TypeDeclaration,
} from '../syntax/ast.js';
import { memberExpression, namedType, nameExpression } from '../syntax/type-names.js';
import { capturedName } from './names.js';

function method(
  { span }: TypeDeclaration,
  parts: Pick<MethodNode, 'kind' | 'name' | 'parameters'> & Partial<MethodNode>,
): MethodNode {
  const body = { kind: 'block' as const, span, body: [] };
  return { span, body, modifiers: ['public'], attributes: [], typeParameters: [], structParameters: [], ...parts };
}

/** A record's property, or the hidden field of a class, for a parameter of the primary constructor. */
function keeperOf(
  { name, span, type = namedType('object', span), attributes = [] }: ParameterNode,
  declaration: TypeDeclaration,
): DataNode {
  const shared = { span, type, parameters: [], value: nameExpression(name, span) };
  if (!declaration.modifiers.includes('record'))
    return { ...shared, kind: 'field', name: capturedName(name), modifiers: [], attributes: [] };
  const isMutable = declaration.form === 'struct' && !declaration.modifiers.includes('readonly');
  const accessor = (word: string): DataNode['getter'] => ({ parameters: [], body: undefined, modifiers: [word] });
  return {
    ...shared,
    kind: 'property',
    name,
    attributes: attributes.filter(({ target }) => target === 'property'),
    modifiers: ['public'],
    getter: accessor('get'),
    setter: accessor(isMutable ? 'set' : 'init'),
  };
}

function deconstructor(declaration: TypeDeclaration, primary: ParameterNode[]): MethodNode {
  const { span } = declaration;
  const body = primary.map(({ name }): Statement => {
    const value: Expression = memberExpression(nameExpression('this', span), name, span);
    return {
      kind: 'expression',
      span,
      value: { kind: 'assign', span, operator: '', target: nameExpression(name, span), value },
    };
  });
  const parameters = primary.map((parameter) => ({ ...parameter, mode: 'out' as const, initial: undefined }));
  return method(declaration, { kind: 'method', name: 'Deconstruct', parameters, body: { kind: 'block', span, body } });
}

/** A partial method is its other part, or else does nothing. */
function withoutPartialHeads({ members }: TypeDeclaration): MemberNode[] {
  return members.flatMap((member): MemberNode[] => {
    if (member.kind !== 'method' || member.body || !member.modifiers.includes('partial')) return [member];
    const hasOtherPart = members.some(
      (other) =>
        other.kind === 'method' && other.name === member.name && other.body && other.modifiers.includes('partial'),
    );
    if (hasOtherPart) return [];
    const generated = member.attributes.find(({ name }) => name === 'GeneratedRegex');
    const { span } = member;
    return [
      {
        ...member,
        body: generated
          ? { kind: 'new', span, type: undefined, args: generated.args, items: [] }
          : { kind: 'block', span, body: [] },
      },
    ];
  });
}

/** A type's members as written, with those that the compiler adds. `inherits` says whether a base type has a name. */
export function allMembers(declaration: TypeDeclaration, inherits: (name: string) => boolean): MemberNode[] {
  const { primary, form, baseArguments, modifiers } = declaration;
  const members = withoutPartialHeads(declaration);
  if (form !== 'class' && form !== 'struct') return members;
  const hasConstructor = members.some(
    (member) => member.kind === 'constructor' && !member.modifiers.includes('static'),
  );
  if (!primary && hasConstructor) return members;
  const parameters = primary ?? [];
  const isRecord = modifiers.includes('record');
  const kept = parameters.filter(
    ({ name }) => !isRecord || !(inherits(name) || members.some((member) => member.name === name)),
  );
  return [
    method(declaration, {
      kind: 'constructor',
      name: 'new',
      parameters,
      chain: { target: 'base', args: baseArguments },
    }),
    ...kept.map((parameter) => keeperOf(parameter, declaration)),
    ...members,
    ...(isRecord && parameters.length > 0 ? [deconstructor(declaration, parameters)] : []),
  ];
}
