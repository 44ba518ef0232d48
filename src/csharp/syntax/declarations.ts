import { Fault } from '../../model/fault.js';
import type {
  AttributeNode,
  DataNode,
  Declared,
  FunctionNode,
  Generic,
  MemberNode,
  MethodNode,
  ParameterNode,
  TypeDeclaration,
  TypeNode,
  UsingNode,
} from './ast.js';
import { lowerArguments, lowerExpression, lowerOptional } from './expressions.js';
import type { SyntaxNode } from './source.js';
import { lowerBlock, lowerDeclarator } from './statements.js';
import { lowerType, namedType } from './type-names.js';

export function modifiersOf(node: SyntaxNode): string[] {
  return node.all('modifier').map((modifier) => modifier.text);
}

function nameOf(type: TypeNode): string {
  return type.kind === 'named' ? type.name : '';
}

function attributesOf(node: SyntaxNode): AttributeNode[] {
  return node
    .all('attribute_list')
    .flatMap((list) => list.all('attribute').map((attribute) => ({ list, attribute })))
    .map(({ list, attribute }) => ({
      target: list.find('attribute_target_specifier')?.first.text,
      qualifier: attribute.first.text.replace(/\s|^global::|\.?\w+(?:<.*)?$/gs, ''),
      name: nameOf(lowerType(attribute.first)).replace(/Attribute$/, ''),
      span: attribute.span,
      args: lowerArguments(attribute.find('attribute_argument_list')),
    }));
}

export function lowerParameters(list: SyntaxNode | undefined): ParameterNode[] {
  const lower = (node: SyntaxNode): ParameterNode => {
    const [name, written] = [node.field('name'), node.optional('type')];
    // In a lambda, the grammar may take `ref` for a part of the type.
    const type = written?.type === 'ref_type' ? written.last : written;
    const words = [...modifiersOf(node), node.find('params')?.type, written?.find('ref')?.type];
    const mode = (['this', 'out', 'ref', 'params'] as const).find((word) => words.includes(word));
    if (mode === 'this' && words.includes('ref'))
      throw new Fault('unsupported', "tprun does not support an extension method on 'this ref'.", { span: name.span });
    const attributes = attributesOf(node);
    const isOptional = attributes.some((attribute) => attribute.name === 'Optional');
    const implied = attributes.find((attribute) => attribute.name === 'DefaultParameterValue')?.args[0]?.value;
    const initial =
      lowerOptional(node.after('=')) ??
      (isOptional ? (implied ?? { kind: 'default' as const, span: name.span, type: undefined }) : undefined);
    return {
      name: name.identifier,
      span: name.span,
      type: type && lowerType(type),
      mode,
      isReadOnly: words.includes('in') || words.includes('readonly') || written?.find('readonly') !== undefined,
      initial,
      attributes,
    };
  };
  // The parts of a `params` parameter are children of the list itself.
  return list ? [...list.all('parameter'), ...(list.find('params') ? [list] : [])].map(lower) : [];
}

function declared(node: SyntaxNode, name: string, at: SyntaxNode): Declared {
  const explicit = node.find('explicit_interface_specifier');
  const modifiers = modifiersOf(node);
  if (modifiers.includes('unsafe') || modifiers.includes('extern')) node.refuse();
  return {
    name: explicit ? `${nameOf(lowerType(explicit.first))}.${name}` : name,
    span: at.span,
    modifiers,
    attributes: attributesOf(node),
  };
}

function named(node: SyntaxNode): Declared {
  const name = node.field('name');
  return declared(node, name.identifier, name);
}

function generic(node: SyntaxNode): Generic {
  const hidden = node.source.hiddenTypeArguments.get(node.optional('name')?.end ?? -1) ?? [];
  const variance = (parameter: SyntaxNode): string =>
    parameter.find('out') ? 'out ' : parameter.find('in') ? 'in ' : '';
  return {
    typeParameters:
      node.find('type_parameter_list')?.parts.map((part) => variance(part) + part.last.identifier) ??
      hidden.map(nameOf),
    structParameters: node
      .all('type_parameter_constraints_clause')
      .filter((clause) => clause.parts.some(({ text }) => text === 'struct' || text === 'unmanaged'))
      .map((clause) => clause.part(0).identifier),
  };
}

function bodyOf(node: SyntaxNode): FunctionNode['body'] {
  const block = node.find('block');
  return block ? lowerBlock(block) : lowerOptional(node.find('arrow_expression_clause')?.last);
}

function methodName(node: SyntaxNode): Declared {
  if (node.type === 'constructor_declaration') return declared(node, 'new', node.field('name'));
  const operator = node.optional('operator') ?? node.find('implicit') ?? node.find('explicit');
  if (node.type === 'operator_declaration' && node.optional('type')?.text === 'void')
    throw new Fault('unsupported', 'tprun does not support the compound assignment operators of C# 14.', {
      span: (operator ?? node).span,
    });
  const checked = node.find('checked') ? 'checked ' : '';
  return operator ? declared(node, `operator ${checked}${operator.text}`, operator) : named(node);
}

export function lowerMethod(node: SyntaxNode): MethodNode {
  const result = node.optional('returns') ?? node.optional('type');
  const chain = node.find('constructor_initializer');
  return {
    kind: node.type === 'constructor_declaration' ? 'constructor' : 'method',
    ...methodName(node),
    ...generic(node),
    parameters: lowerParameters(node.find('parameter_list')),
    result: result && lowerType(result),
    body: bodyOf(node),
    chain: chain && { target: chain.find('this') ? 'this' : 'base', args: lowerArguments(chain.last) },
  };
}

function property(node: SyntaxNode): DataNode {
  const isIndexer = node.type === 'indexer_declaration';
  const parameters = lowerParameters(node.find('bracketed_parameter_list'));
  const type = lowerType(node.field('type'));
  const accessor = (...names: string[]): SyntaxNode | undefined =>
    node.optional('accessors')?.parts.find((part) => names.includes(part.field('name').text));
  const [get, set] = [node.find('arrow_expression_clause') ? node : accessor('get'), accessor('set', 'init')];
  return {
    kind: isIndexer ? 'indexer' : 'property',
    ...(isIndexer ? declared(node, 'this', node.find('this') ?? node) : named(node)),
    type,
    parameters,
    getter: get && { parameters, body: bodyOf(get), modifiers: modifiersOf(get) },
    setter: set && {
      parameters: [...parameters, { name: 'value', span: set.span, type }],
      body: bodyOf(set),
      modifiers: [...modifiersOf(set), set.field('name').text],
    },
    value: lowerOptional(node.after('=')),
  };
}

function fields(node: SyntaxNode): DataNode[] {
  const declaration = node.part(-1);
  const type = lowerType(declaration.first);
  return declaration.all('variable_declarator').map((declarator) => {
    const { name, value } = lowerDeclarator(declarator);
    return { kind: 'field', ...declared(node, name, declarator.first), type, parameters: [], value };
  });
}

function enumMember(node: SyntaxNode): DataNode {
  const value = node.optional('value');
  const type = namedType('int', node.span);
  return {
    kind: 'field',
    ...named(node),
    modifiers: ['public', 'const'],
    type,
    parameters: [],
    value: value && lowerExpression(value),
  };
}

function typeDeclaration(node: SyntaxNode, form: TypeDeclaration['form']): TypeDeclaration {
  const baseParts = (node.find('base_list')?.parts ?? []).flatMap((part) =>
    part.type === 'primary_constructor_base_type' ? part.parts : [part],
  );
  const header = named(node);
  const lacking = header.attributes.find(({ name }) => name === 'InlineArray' || name === 'CollectionBuilder');
  if (lacking)
    throw new Fault('unsupported', `tprun does not support the attribute '${lacking.name}'.`, { span: lacking.span });
  const primary = form === 'delegate' ? undefined : node.find('parameter_list');
  const invoke = (): MethodNode => ({
    ...lowerMethod(node),
    name: 'Invoke',
    modifiers: ['public'],
    typeParameters: [],
  });
  return {
    kind: 'type',
    form,
    ...header,
    ...generic(node),
    modifiers: node.find('record') ? [...header.modifiers, 'record'] : header.modifiers,
    bases: baseParts.filter((part) => part.type !== 'argument_list').map(lowerType),
    baseArguments: lowerArguments(baseParts.find((part) => part.type === 'argument_list')),
    primary: primary && lowerParameters(primary),
    members: form === 'delegate' ? [invoke()] : (node.optional('body')?.parts.flatMap(lowerMembers) ?? []),
  };
}

export function lowerMembers(node: SyntaxNode): MemberNode[] {
  const form = node.type.replace('_declaration', '');
  switch (form) {
    case 'class':
    case 'struct':
    case 'interface':
    case 'enum':
    case 'delegate':
      return [typeDeclaration(node, form)];
    case 'record':
      return [typeDeclaration(node, node.find('struct') ? 'struct' : 'class')];
    case 'local_function_statement':
    case 'method':
    case 'constructor':
    case 'operator':
    case 'conversion_operator':
      return [lowerMethod(node)];
    case 'property':
    case 'indexer': {
      const member = property(node);
      // Of the two halves of a partial property, only the one with code counts.
      return member.modifiers.includes('partial') && !member.getter?.body && !member.setter?.body ? [] : [member];
    }
    case 'field':
    case 'event_field':
      return fields(node);
    // No script lives long enough to count on a finaliser.
    case 'destructor':
      return [];
    case 'enum_member':
      return [enumMember(node)];
    case 'namespace':
    case 'file_scoped_namespace':
      return node.first.invalid('A C# script cannot declare a namespace.');
    default:
      return node.refuse();
  }
}

export function lowerUsing(node: SyntaxNode): UsingNode {
  const alias = node.find('=') && node.field('name').identifier;
  return { target: lowerType(node.part(-1)), alias, isStatic: node.find('static') !== undefined };
}
