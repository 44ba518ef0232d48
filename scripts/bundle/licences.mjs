// ncc's own list leaves out many of the packages that webpack merges into another's module, and knows of no assets.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const packageFolder = /^.*node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/;
const noticeName = /^(licen[cs]e|copying|copyright|notice|third.?party)/i;
/** GitHub's artifact client brings it along, and it has neither a licence file nor the field. */
const knownToBeSilent = ['buffers'];

/** It serves only the WebAssembly build of hdr-histogram-js, which tprun does not import. */
const neverBuiltIn = ['@assemblyscript/loader'];

const read = (folder, file) => readFileSync(join(folder, file), 'utf8').replaceAll('\r\n', '\n').trim();
const manifestOf = (folder) => JSON.parse(read(folder, 'package.json'));

/** The name, licence and notices of every package that one of `files` belongs to. It refuses one that has none. */
export function licencesOf(files) {
  const folders = new Set(files.flatMap((file) => packageFolder.exec(file)?.[0] ?? []));
  // Some packages ship with their dependencies built in, so those count too. The loop reaches what it adds.
  for (const folder of folders) for (const dependency of dependenciesOf(folder)) folders.add(dependency);
  return [...new Set([...folders].map((folder) => entryFor(folder, files)))].sort().join('\n\n');
}

function dependenciesOf(folder) {
  const places = createRequire(join(folder, 'package.json')).resolve.paths('any');
  const names = Object.keys(manifestOf(folder).dependencies ?? {}).filter((name) => !neverBuiltIn.includes(name));
  return names.flatMap((name) => places.map((place) => join(place, name)).find((path) => existsSync(path)) ?? []);
}

/** Code that a package took from another has its notice in its own folder, on the way to the files that we ship. */
function noticesOf(folder, files) {
  const places = new Set([folder]);
  for (const file of files.filter((each) => packageFolder.exec(each)?.[0] === folder)) {
    for (let place = dirname(file); place.length > folder.length; place = dirname(place)) places.add(place);
  }
  const texts = [...places].flatMap((place) =>
    readdirSync(place, { withFileTypes: true })
      .filter((each) => each.isFile() && noticeName.test(each.name) && !/\.([cm]?[jt]s|json|map)$/.test(each.name))
      .map((each) => read(place, each.name)),
  );
  return [...new Set(texts)].sort();
}

function entryFor(folder, files) {
  const { name, license, author } = manifestOf(folder);
  const kind = license?.type ?? license ?? 'Its package.json names no licence.';
  const texts = noticesOf(folder, files);
  if (texts.length === 0) {
    const isMit = /^MIT(\/X11)?$/.test(kind);
    if (!isMit && !knownToBeSilent.includes(name)) {
      throw new Error(`The package ${name} would be shipped without the text of its licence. ${kind}`);
    }
    texts.push(`By ${author?.name ?? author ?? `the authors of ${name}`}`, ...(isMit ? [mitTerms()] : []));
  }
  return `${[name, kind, ...texts].join('\n')}\n`;
}

/** They must go with every copy, also where a package only names them. Ours are the same. */
function mitTerms() {
  const ours = read(fileURLToPath(new URL('../..', import.meta.url)), 'LICENSE');
  return ours.slice(ours.indexOf('Permission is hereby granted'));
}
