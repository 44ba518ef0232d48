// Whether a script ends by itself: it runs each of its lines at most once, and calls nothing that could run away.
// Only a thread can stop any other script, and to start one takes longer than most tests do.
import type { AnyNode, CallExpression } from 'acorn';
import { keyOf, type Tree } from './tree.js';
import { isOwnAssertion, isTestCall } from './vocabulary.js';

const plainSyntax = new Set(
  `Program BlockStatement EmptyStatement ExpressionStatement IfStatement ReturnStatement VariableDeclaration
  VariableDeclarator ObjectPattern ArrayPattern Property Identifier Literal TemplateLiteral TemplateElement
  MemberExpression ChainExpression UnaryExpression LogicalExpression ConditionalExpression AwaitExpression`.split(
    /\s+/,
  ),
);

/** Assertions that follow a pattern, or run a callback. */
const openEnded = /^(matches|doesNotMatch|throws|throwsAsync|all)$/;
/** Whatever has a method of such a name, its time is in step with the data that it is given. */
const briefMethod =
  /^(json|text|bytes|get|getAll|has|set|post|put|patch|delete|sleep|(get|set|contains|remove)Variable|log|info|warn|debug|ok|(not)?(deep)?(strict)?equal|at|includes|startsWith|endsWith|trim|to(Lower|Upper)Case|isArray|isInteger|keys|abs|now)$/i;
const briefFunction = /^(assert|Boolean|Number|String)$/;

export function isStraight(tree: Tree): boolean {
  return tree.root !== undefined && tree.nodes.every((node) => endsByItself(node, tree));
}

function endsByItself(node: AnyNode, tree: Tree): boolean {
  switch (node.type) {
    case 'CallExpression':
      return isBrief(node, tree);
    case 'ArrowFunctionExpression':
    case 'FunctionExpression': {
      const call = tree.parentOf(node);
      return !node.id && call?.type === 'CallExpression' && registersTest(call, tree);
    }
    case 'BinaryExpression':
      return node.operator !== '**' && node.operator !== '<<';
    case 'ArrayExpression':
      return node.elements.every(isConstant);
    case 'ObjectExpression':
      return node.properties.every((member) => member.type === 'Property' && isConstant(member.value));
    default:
      return plainSyntax.has(node.type);
  }
}

/** Values that hold one another could double in size with each line. */
function isConstant(value: AnyNode | null): boolean {
  return value === null || /^(Literal|(Array|Object)Expression)$/.test(value.type);
}

function registersTest({ callee }: CallExpression, tree: Tree): boolean {
  const chain = tree.chainOf(callee);
  return isTestCall(chain) && !tree.declared.has(chain.names[0] ?? '');
}

function isBrief(call: CallExpression, tree: Tree): boolean {
  const { callee } = call;
  if (callee.type === 'MemberExpression') {
    return briefMethod.test(keyOf(callee.property, callee.computed) ?? '') || registersTest(call, tree);
  }
  if (callee.type !== 'Identifier' || tree.declared.has(callee.name)) return false;
  return (
    briefFunction.test(callee.name) || (isOwnAssertion(tree.chainOf(callee), tree) && !openEnded.test(callee.name))
  );
}
