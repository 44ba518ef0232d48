// ncc's own list leaves out many of the packages that webpack merges into another's module, and knows of no assets.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';

const packageFolder = /^.*node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/;

const read = (folder, file) => readFileSync(join(folder, file), 'utf8').replaceAll('\r\n', '\n').trim();
const manifestOf = (folder) => JSON.parse(read(folder, 'package.json'));

/** The name, licence and notices of every package that one of `files` belongs to. */
export function licencesOf(files) {
  const folders = new Set(files.flatMap((file) => packageFolder.exec(file)?.[0] ?? []));
  // Some packages ship with their dependencies built in, so those count too. The loop reaches what it adds.
  for (const folder of folders) for (const dependency of dependenciesOf(folder)) folders.add(dependency);
  return [...new Set([...folders].map(entryFor))].sort().join('\n\n');
}

function dependenciesOf(folder) {
  const places = createRequire(join(folder, 'package.json')).resolve.paths('any');
  return Object.keys(manifestOf(folder).dependencies ?? {}).flatMap(
    (name) => places.map((place) => join(place, name)).find((path) => existsSync(path)) ?? [],
  );
}

function entryFor(folder) {
  const { name, license, author } = manifestOf(folder);
  const texts = readdirSync(folder, { withFileTypes: true })
    .filter((each) => each.isFile() && /^(licen[cs]e|copying|notice)/i.test(each.name))
    .map((each) => read(folder, each.name))
    .sort();
  const credit = author ? [`By ${author.name ?? author}`] : [];
  const kind = license?.type ?? license ?? 'Its package.json names no licence.';
  return `${[name, kind, ...(texts.length > 0 ? texts : credit)].join('\n')}\n`;
}
