// Writes docs/csharp-library.md from the library's tables: `npm run docs:library`. Otherwise checks that it is current.

import { expect, test } from 'vitest';
import { libraryTypes } from '../../src/csharp/library/index.js';
import { lateTypes } from '../../src/csharp/library/late.js';
import { packages } from '../../src/csharp/packages.js';
import type { Type } from '../../src/csharp/runtime/declarations.js';
import { commonProfile } from '../../src/script/csharp-bridge/common-profile.js';

const introduction = `# The .NET library in C# scripts

These are the types and members that a C# script can use. Any other is an error that names it, at its line;
\`tprun check\` finds it without a run, unless the value is \`dynamic\`. A type also has the members of the type after
its colon. \`new\` stands for constructors and \`[]\` for an indexer. A member may lack its rarer overloads.

\`npm run docs:library\` writes this page from the tables in \`src/csharp/library\`.
`;

const packageTypes = (await Promise.all(packages.map((each) => each.load({ file: '' })))).flat();
const allTypes = [...new Set([...libraryTypes, ...lateTypes, ...packageTypes, ...commonProfile.types])];
const byText = (left: string, right: string) => (left < right ? -1 : Number(left > right));

const byFullName = new Map(allTypes.toReversed().map((type) => [type.fullName, type]));
const outerOf = (type: Type) => byFullName.get(type.facts.container);
const namespaceOf = (type: Type) => (outerOf(type) ?? type).facts.container;
const nameOf = (type: Type) => [outerOf(type)?.name, type.name].filter(Boolean).join('.');

function memberNames(type: Type) {
  const spelt = type.memberNames.map((name) => (name === 'this' ? '[]' : name));
  return spelt.filter((name) => !name.startsWith('operator '));
}

/** Forms that differ only in their type parameters, such as each `Func`, share a row. */
function row(name: string, forms: Type[]) {
  const bases = new Set(forms.flatMap(({ base }) => (base && base.name !== name ? [base.name] : [])));
  const shown = [...bases].filter((base) => !['Object', 'ValueType', 'Enum', 'Delegate'].includes(base));
  const members = [...new Set(forms.flatMap(memberNames))].sort(byText);
  return `| \`${name}\`${shown.length > 0 ? ` : ${shown.join(', ')}` : ''} | ${members.join(', ')} |`;
}

function section(namespace: string, types: Type[]) {
  const isPlain = (type: Type) => type.kind === 'delegate' || type.name.endsWith('Exception');
  const names = (list: Type[]) => [...new Set(list.map(nameOf))].sort(byText);
  const tabled = types.filter((type) => !isPlain(type) || ['Exception', 'AggregateException'].includes(type.name));
  const rows = names(tabled).map((name) =>
    row(
      name,
      tabled.filter((type) => nameOf(type) === name),
    ),
  );
  const others = names(types.filter((type) => !tabled.includes(type))).map((name) => `\`${name}\``);
  return [
    `## ${namespace}\n`,
    ...(rows.length > 0 ? [['| Type | Members |', '|---|---|', ...rows, ''].join('\n')] : []),
    ...(others.length > 0 ? [`Exceptions and delegates: ${others.join(', ')}.\n`] : []),
  ].join('\n');
}

test('docs/csharp-library.md lists what the tables hold', async () => {
  const named = allTypes.filter((type) => type.facts.container !== '');
  const systemFirst = (namespace: string) => `${namespace.startsWith('System') ? 0 : 1}${namespace}`;
  const namespaces = [...new Set(named.map(namespaceOf))].sort((left, right) =>
    byText(systemFirst(left), systemFirst(right)),
  );
  const sections = namespaces.map((namespace) =>
    section(
      namespace,
      named.filter((type) => namespaceOf(type) === namespace),
    ),
  );
  await expect([introduction, ...sections].join('\n')).toMatchFileSnapshot('../../docs/csharp-library.md');
});

test('every signature in the tables names only types that exist', () => {
  const unreadable = allTypes.flatMap((type) =>
    type.memberNames.flatMap((name) => {
      try {
        return type.members(name).length > 0 ? [] : [`${type.fullName}.${name}`];
      } catch (thrown) {
        return [`${type.fullName}.${name}: ${thrown}`];
      }
    }),
  );
  expect(unreadable).toEqual([]);
});
