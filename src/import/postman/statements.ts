// The few statements of a Postman script that are surely understood: a check of the status, and a capture.
import { type AnyNode, type CallExpression, parse } from 'acorn';
import type { ImportedCheck, Subject } from '../model.js';

export interface Understood {
  checks: ImportedCheck[];
  captures: { key: string; from: Subject }[];
  /** Whether that is all that the script does. */
  isWhole: boolean;
}

type Path = (string | number)[];
type Aliases = Map<string, Path>;

const statusCode = /^(?:pm\.response\.code|responseCode\.code)$/;
const setter =
  /^(?:pm\.(?:environment|collectionVariables|globals|variables)\.set|postman\.set(?:Environment|Global)Variable)$/;
const namedStatuses = new Map<string, ImportedCheck>([
  ['ok', { status: [200] }],
  ['accepted', { status: [202] }],
  ['badRequest', { status: [400] }],
  ['unauthorized', { status: [401] }],
  ['forbidden', { status: [403] }],
  ['notFound', { status: [404] }],
  ['success', { statusFrom: 200, statusTo: 299 }],
  ['clientError', { statusFrom: 400, statusTo: 499 }],
]);

export function understand(script: string): Understood {
  const understood: Understood = { checks: [], captures: [], isWhole: true };
  const aliases: Aliases = new Map();
  for (const statement of statementsOf(script) ?? [undefined]) {
    const found: Understood = { checks: [], captures: [], isWhole: true };
    if (statement && readStatement(statement, aliases, found)) {
      understood.checks.push(...found.checks);
      understood.captures.push(...found.captures);
      continue;
    }
    understood.isWhole = false;
    const text = statement ? script.slice(statement.start, statement.end) : '';
    // It may end the script, or change a value that a later statement reads.
    if (statement?.type !== 'ExpressionStatement' && /\b(?:return|throw)\b/.test(text)) break;
    const mayChange =
      /[^=!<>]=(?![=>])|\+\+|--|\bdelete\b|\.(?:assign|sort|reverse|shift|unshift|pop|push|splice)\(/.test(text);
    const words = new Set(text.match(/[\w$]+/g));
    if (mayChange && [...aliases.keys()].some((name) => words.has(name))) aliases.clear();
  }
  return understood;
}

function statementsOf(script: string): AnyNode[] | undefined {
  try {
    return parse(script, { ecmaVersion: 'latest', allowReturnOutsideFunction: true, allowAwaitOutsideFunction: true })
      .body;
  } catch {
    return undefined;
  }
}

function readStatement(node: AnyNode, aliases: Aliases, found: Understood): boolean {
  if (node.type === 'EmptyStatement') return true;
  if (node.type === 'BlockStatement') {
    const inner = new Map(aliases);
    return node.body.every((statement) => readStatement(statement, inner, found));
  }
  if (node.type === 'VariableDeclaration') {
    return node.declarations.every(({ id, init }) => {
      const path = init && pathOf(init, aliases);
      return id.type === 'Identifier' && path && aliases.set(id.name, path);
    });
  }
  const expression = node.type === 'ExpressionStatement' ? node.expression : node;
  if (expression.type === 'CallExpression') return readCall(expression, aliases, found);
  const check =
    namedStatuses.get(/^pm\.response\.to\.be\.(\w+)$/.exec(nameOf(expression))?.[1] ?? '') ?? oldTestIn(expression);
  if (check) found.checks.push(check);
  return check !== undefined;
}

/** `tests["name"] = responseCode.code === 200` */
function oldTestIn(node: AnyNode): ImportedCheck | undefined {
  if (node.type !== 'AssignmentExpression' || node.operator !== '=') return undefined;
  const { left, right } = node;
  if (left.type !== 'MemberExpression' || nameOf(left.object) !== 'tests' || right.type !== 'BinaryExpression')
    return undefined;
  return /^===?$/.test(right.operator) && statusCode.test(nameOf(right.left)) ? statusCheck([right.right]) : undefined;
}

function readCall(call: CallExpression, aliases: Aliases, found: Understood): boolean {
  const name = nameOf(call.callee);
  const [first, second, third] = call.arguments;
  if (name === 'console.log')
    return call.arguments.every(
      (each) => each.type === 'Literal' || nameOf(each).match(/^[\w.]+$/) || pathOf(each, aliases),
    );
  if (!first || third) return false;
  if (name === 'pm.test') {
    const isFunction = second?.type === 'FunctionExpression' || second?.type === 'ArrowFunctionExpression';
    return isFunction && second.params.length === 0 && !second.generator && readStatement(second.body, aliases, found);
  }
  if (setter.test(name)) {
    const [key, from] = [stringIn(first), second && subjectOf(second, aliases)];
    if (key && from) found.captures.push({ key, from });
    return Boolean(key && from);
  }
  const check = second ? undefined : checkOf(name, first);
  if (check) found.checks.push(check);
  return check !== undefined;
}

function checkOf(name: string, argument: AnyNode): ImportedCheck | undefined {
  const claim =
    /^pm\.expect\((?:pm\.response\.code|responseCode\.code)\)\.to\.(?:be\.)?(eql|equal|equals|eq|oneOf)$/.exec(
      name,
    )?.[1];
  if (claim === 'oneOf') return argument.type === 'ArrayExpression' ? statusCheck(argument.elements) : undefined;
  if (claim || name === 'pm.response.to.have.status') return statusCheck([argument]);
  const header = name === 'pm.response.to.have.header' ? headerIn(argument) : undefined;
  return header && { exists: header };
}

function statusCheck(nodes: (AnyNode | null)[]): ImportedCheck | undefined {
  const status = nodes.map((node) => (node?.type === 'Literal' && typeof node.value === 'number' ? node.value : 0));
  return status.length > 0 && status.every((code) => /^[1-5]\d\d$/.test(String(code))) ? { status } : undefined;
}

function subjectOf(node: AnyNode, aliases: Aliases): Subject | undefined {
  const path = pathOf(node, aliases);
  if (path) return path.length > 0 ? { path } : undefined;
  const readsHeader =
    node.type === 'CallExpression' &&
    /^(?:pm\.response\.headers\.get|postman\.getResponseHeader)$/.test(nameOf(node.callee));
  return readsHeader && node.arguments[0] ? headerIn(node.arguments[0]) : undefined;
}

function headerIn(node: AnyNode): Subject | undefined {
  const header = stringIn(node);
  return header && /^[\w-]+$/.test(header) ? { header } : undefined;
}

/** The place in the response's JSON that an expression reads. */
function pathOf(node: AnyNode, aliases: Aliases): Path | undefined {
  if (node.type === 'Identifier') return aliases.get(node.name);
  if (node.type === 'ChainExpression') return pathOf(node.expression, aliases);
  if (node.type === 'CallExpression') {
    return /^(?:pm\.response\.json\(\)|JSON\.parse\((?:responseBody|pm\.response\.text\(\))\))$/.test(nameOf(node))
      ? []
      : undefined;
  }
  if (node.type !== 'MemberExpression') return undefined;
  const { object, property, computed } = node;
  const step = computed ? property.type === 'Literal' && property.value : nameOf(property);
  const isStep =
    (typeof step === 'string' && step !== 'length') || (typeof step === 'number' && Number.isSafeInteger(step));
  const above = isStep ? pathOf(object, aliases) : undefined;
  return isStep && above ? [...above, step] : undefined;
}

/** A chain of names and calls, spelt in one way. Any other expression in it is a `?`. */
function nameOf(node: AnyNode): string {
  if (node.type === 'Identifier') return node.name;
  if (node.type === 'MemberExpression' && !node.computed) return `${nameOf(node.object)}.${nameOf(node.property)}`;
  return node.type === 'CallExpression' ? `${nameOf(node.callee)}(${node.arguments.map(nameOf).join()})` : '?';
}

function stringIn(node: AnyNode): string | undefined {
  return node.type === 'Literal' && typeof node.value === 'string' ? node.value : undefined;
}
