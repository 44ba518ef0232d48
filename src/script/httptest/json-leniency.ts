// A JSON member that is missing is an error, so that no check passes on a misspelt name. It is null only where the
// script asks whether it is null. And `(string)` takes a JSON number or bool too.
import {
  type Expression,
  type Mappers,
  mapNodes,
  memberExpression,
  type Pattern,
  receiverName,
  type TypeNode,
  type Unit,
} from '../../csharp/extend.js';
import { hiddenCall, orNull } from './hidden.js';

type IsJson = (node: Expression) => boolean;

const isName = (node: Expression, name: string): boolean => node.kind === 'name' && node.name === name;
const isNull = (node: Expression): boolean => node.kind === 'literal' && node.value === null;

function isType(node: TypeNode, ...names: string[]): boolean {
  return node.kind === 'nullable' ? isType(node.element, ...names) : node.kind === 'named' && names.includes(node.name);
}

function isNullPattern(pattern: Pattern): boolean {
  if (pattern.kind === 'logical') return isNullPattern(pattern.left);
  return pattern.kind === 'not' ? isNullPattern(pattern.operand) : pattern.kind === 'constant' && isNull(pattern.value);
}

/** Whether only members and indexes lead to `node` from a root. */
function isPathFrom(isRoot: IsJson, node: Expression): boolean {
  if (isRoot(node)) return true;
  if (node.kind === 'ifNotNull' && !isPathFrom((start) => isName(start, receiverName), node.rest)) return false;
  const isStep = node.kind === 'member' || node.kind === 'index' || node.kind === 'ifNotNull';
  return isStep && isPathFrom(isRoot, node.target);
}

function isBodyJson(node: Expression): boolean {
  if (node.kind !== 'member' || node.name !== 'json') return false;
  const body = node.target;
  return body.kind === 'member' && body.name === 'body' && isName(body.target, 'response');
}

/** Knows `response.body.json`, its parts, and the variables that hold one. */
function jsonIn(unit: Unit): IsJson {
  const holders = new Set<string>();
  const isRoot: IsJson = (node) => (node.kind === 'name' ? holders.has(node.name) : isBodyJson(node));
  const isJson: IsJson = (node) => isPathFrom(isRoot, node);
  const note = (type: TypeNode, name: string, value: Expression | undefined): void => {
    if (value && isType(type, 'var', 'dynamic') && isJson(value)) holders.add(name);
  };
  // A loop is seen after its body, so what the body takes from the loop's variable needs another round.
  for (let known = -1; known < holders.size; ) {
    known = holders.size;
    mapNodes(unit, {
      variables: (node) => {
        for (const { name, value } of node.declarators) note(node.type, name, value);
        return node;
      },
      foreach: (node) => {
        if (node.target.kind === 'declaration') note(node.target.type, node.target.name, node.source);
        return node;
      },
    });
  }
  return isJson;
}

function withLenientEnd(path: Expression): Expression {
  if (path.kind === 'ifNotNull') return { ...path, rest: withLenientEnd(path.rest) };
  if (path.kind !== 'member' || isBodyJson(path) || path.name === 'Length') return path;
  return { ...path, target: memberExpression(path.target, orNull, path.span) };
}

function nullChecks(isJson: IsJson): Mappers {
  const lenient = (node: Expression): Expression => {
    if (node.kind === 'cast') return { ...node, operand: lenient(node.operand) };
    return isJson(node) ? withLenientEnd(node) : node;
  };
  return {
    binary: (node) => {
      const { operator, left, right } = node;
      const compares = operator === '==' || operator === '!=';
      if (operator === '??' || (compares && isNull(right))) return { ...node, left: lenient(left) };
      return compares && isNull(left) ? { ...node, right: lenient(right) } : node;
    },
    is: (node) => (isNullPattern(node.pattern) ? { ...node, operand: lenient(node.operand) } : node),
    call: (node) => {
      const { callee } = node;
      const [first, ...rest] = node.args;
      if (callee.kind === 'member' && callee.target.kind === 'cast' && /^Should(?:Not)?BeNull/.test(callee.name))
        return { ...node, callee: { ...callee, target: lenient(callee.target) } };
      const asks =
        (callee.kind === 'member' || callee.kind === 'name') && /^(?:Not)?Null(?:OrEmpty)?$/.test(callee.name);
      return asks && first ? { ...node, args: [{ ...first, value: lenient(first.value) }, ...rest] } : node;
    },
  };
}

function textConversions(isJson: IsJson): Mappers {
  const asText = (node: Expression): Expression => (isJson(node) ? hiddenCall('<text>', node) : node);
  return {
    cast: (node) => (isType(node.type, 'string') ? { ...node, operand: asText(node.operand) } : node),
    assign: (node) => {
      const setsVariable =
        node.operator === '' && node.target.kind === 'index' && isName(node.target.target, 'variables');
      return setsVariable ? { ...node, value: asText(node.value) } : node;
    },
  };
}

export function withLenientJson(unit: Unit): Unit {
  const isJson = jsonIn(unit);
  return mapNodes(mapNodes(unit, nullChecks(isJson)), textConversions(isJson));
}
