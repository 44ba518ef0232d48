import {
  assertionFailure,
  CsException,
  defineType,
  isScalar,
  parseStrictly,
  pathStep,
  plainLayout,
  type Scalar,
  sameTree,
  type Tree,
  writeTree,
} from '../../../csharp/extend.js';

interface Difference {
  cause: string;
  expected: string;
  actual: string;
}

const tolerance = 1e-8;

function shown(tree: Tree): string {
  return writeTree(tree, plainLayout);
}

/** Whole numbers are compared digit by digit, since a double cannot tell large identifiers apart. */
function sameScalar(actual: Scalar, expected: Scalar): boolean {
  if (sameTree(actual, expected)) return true;
  if (actual.kind !== 'number' || expected.kind !== 'number' || !/[.eE]/.test(actual.text + expected.text))
    return false;
  return Math.abs(Number(actual.text) - Number(expected.text)) <= tolerance;
}

function differenceOf(actual: Tree, expected: Tree, path: string, ignored: Set<string>): Difference | undefined {
  const differ = (cause: string): Difference => ({ cause, expected: shown(expected), actual: shown(actual) });
  if (actual.kind === 'object' && expected.kind === 'object') {
    const members = new Map(actual.members);
    for (const [name, wanted] of expected.members) {
      if (ignored.has(name.toUpperCase())) continue;
      const [found, place] = [members.get(name), path + pathStep(name)];
      const difference = found
        ? differenceOf(found, wanted, place, ignored)
        : { cause: `${place} is missing`, expected: shown(wanted), actual: `nothing (${membersText(members)})` };
      if (difference) return difference;
    }
    return undefined;
  }
  if (actual.kind === 'array' && expected.kind === 'array') {
    if (actual.items.length !== expected.items.length) {
      return differ(`${path} has a length of ${actual.items.length}, not ${expected.items.length}`);
    }
    for (const [index, wanted] of expected.items.entries()) {
      const difference = differenceOf(actual.items[index] ?? actual, wanted, path + pathStep(index), ignored);
      if (difference) return difference;
    }
    return undefined;
  }
  return isScalar(actual) && isScalar(expected) && sameScalar(actual, expected) ? undefined : differ(`${path} differs`);
}

function membersText(members: Map<string, Tree>): string {
  return members.size > 0 ? `the object has: ${[...members.keys()].join(', ')}` : 'the object is empty';
}

function failure({ cause, expected, actual }: Difference): CsException {
  const message = `JsonContains() failed: ${cause}.`;
  const whole = `${message}\nExpected: ${expected}\nActual:   ${actual}`;
  return assertionFailure('XunitException', whole, { message, expected, actual });
}

function parsed(text: string | null, role: string): Tree {
  try {
    return parseStrictly(text ?? '');
  } catch (thrown) {
    if (!(thrown instanceof CsException)) throw thrown;
    const actual = text === null ? 'null' : JSON.stringify(text.slice(0, 200));
    throw failure({ cause: `the ${role} is not JSON`, expected: 'JSON text', actual });
  }
}

function jsonContains(container: string | null, contained: string | null, ignoredNames: string[]): void {
  const ignored = new Set(ignoredNames.map((name) => name.toUpperCase()));
  const difference = differenceOf(
    parsed(container, 'first argument'),
    parsed(contained, 'second argument'),
    '$',
    ignored,
  );
  if (difference) throw failure(difference);
}

export const jsonAssertType = defineType('static class TeaPie.Testing.XunitAssertExtensions', {
  members: {
    'static void JsonContains(string container, string contained, params string[] ignoreProperties)': jsonContains,
  },
});
