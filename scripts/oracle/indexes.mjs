// Writes what the binder knows of real .NET: every public name, and the signatures of the types that we have.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { runOracle } from './dotnet.mjs';

const library = 'src/csharp/library';
const typeName = /\{(.*?)\}/g;

export async function writeIndexes() {
  const { stdout, stderr, status } = runOracle(['names']);
  if (status !== 0) throw new Error(stderr);
  const { names, signatures } = JSON.parse(stdout);
  write('dotnet-names.json', Object.entries(names));
  write('dotnet-signatures.json', shortened(needed(signatures, await loadOwnTypes())));
}

function write(file, entries) {
  const rows = entries.map((row) => row.map((part) => JSON.stringify(part)).join(':'));
  writeFileSync(join(library, file), `{\n${rows.join(',\n')}\n}\n`);
}

function namesIn(line) {
  return [...line.matchAll(typeName)].map(([, name]) => name);
}

/** Loads every file that declares types, and gives the test for whether we have a type of a full name. */
async function loadOwnTypes() {
  const files = ['src/csharp', 'src/script'].flatMap((folder) =>
    readdirSync(folder, { recursive: true })
      .filter((name) => name.endsWith('.ts'))
      .map((name) => resolve(folder, name))
      .filter((file) => /\bdefine(Type|Enum|Delegate|Exception)\b/.test(readFileSync(file, 'utf8'))),
  );
  const imports = [resolve(library, 'index.ts'), ...files].map((file) => `import ${JSON.stringify(file)};`);
  const contents = `${imports.join('')} export { asFluent, ownType } from './src/csharp/binder/recorded-signatures.ts';`;
  const outfile = resolve('build/own-types.mjs');
  await build({
    stdin: { contents, resolveDir: '.' },
    outfile,
    bundle: true,
    format: 'esm',
    platform: 'node',
    packages: 'external',
    logLevel: 'error',
    banner: {
      js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
    },
  });
  return import(pathToFileURL(outfile));
}

/** Our types and their ancestors whole, every extension method, and enough of the rest to pass it as an argument. */
function needed(signatures, { asFluent, ownType }) {
  const all = Object.keys(signatures);
  const whole = new Set(all.filter((name) => ownType(name) ?? ownType(asFluent(name))));
  for (const name of whole) {
    const bases = signatures[name]?.[0].split(/[\t;]/) ?? [];
    for (const base of bases) for (const above of namesIn(base).slice(0, 1)) whole.add(above);
  }
  const isExtension = (line) => / this(;|\t|$)/.test(line);
  const kept = new Map();
  const wanted = new Set([...whole, ...all.filter((name) => signatures[name].some(isExtension))]);
  for (const name of wanted) {
    const lines = (signatures[name] ?? ['class']).filter(
      (line, at) => at === 0 || whole.has(name) || isExtension(line) || /^(Invoke|operator implicit)\t/.test(line),
    );
    kept.set(name, lines);
    for (const other of lines.flatMap(namesIn)) wanted.add(other);
  }
  return [...kept].sort(([left], [right]) => (left < right ? -1 : 1));
}

/** A type is written as its simple name and arity, with a number after it if it has namesakes. */
function shortened(entries) {
  const counts = new Map();
  const short = new Map();
  for (const [name] of entries.toSorted(([left], [right]) => left.length - right.length)) {
    const own = name.replace(/.*\./, '').replace('`', '');
    const count = counts.get(own) ?? 0;
    counts.set(own, count + 1);
    short.set(name, count === 0 ? own : `${own}#${count}`);
  }
  return entries.map(([name, lines]) => [
    name,
    `${short.get(name)}\t${lines.join('\n').replace(typeName, (_, full) => short.get(full))}`,
  ]);
}
