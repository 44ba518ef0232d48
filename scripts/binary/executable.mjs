// Turns an entry point into a Node 24 single executable application.
import { execFileSync } from 'node:child_process';
import {
  chmodSync,
  copyFileSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { inject } from 'postject';
import { build } from 'rolldown';
import { assets as tprunAssets } from '../assets.mjs';
import { licencesOf } from '../bundle/licences.mjs';
import { node24LicencePath, node24Path } from '../node24.mjs';

const here = dirname(fileURLToPath(import.meta.url));

/** JSON that is seldom read stays out of the chunks, whose code caches are read whole. */
const data = ['dotnet-names.json', 'dotnet-signatures.json'].map((name) =>
  join(here, '../../src/csharp/library', name),
);

export function executableName(name) {
  return process.platform === 'win32' ? `${name}.exe` : name;
}

/** Also writes `licenses.txt` beside it, for all that the one file holds. */
export async function buildTprun(target) {
  const shipped = await buildExecutable('src/cli/main.ts', target, {
    assets: tprunAssets,
    sample: join(here, 'sample'),
  });
  const notices = [
    `tprun\n${readFileSync(join(here, '../../LICENSE'), 'utf8')}`,
    licencesOf(shipped),
    `Node.js\n${readFileSync(node24LicencePath(), 'utf8')}`,
  ];
  writeFileSync(join(dirname(target), 'licenses.txt'), notices.join('\n\n'));
}

/**
 * `assets` are files that the program reads by their base names. `sample` is a folder of tests to rehearse on.
 * Returns the files that went into it.
 */
export async function buildExecutable(entry, target, { assets = [], sample } = {}) {
  mkdirSync(dirname(target), { recursive: true });
  const folder = mkdtempSync(`${target}-parts-`);
  try {
    const sources = [...assets];
    const chunks = await writeChunks(entry, folder, sources);
    execFileSync(node24Path(), [join(here, 'compile.mjs'), ...chunks]);
    if (sample) rehearse(folder, sample, [...data, ...assets]);
    const blob = blobOf([...chunks, ...chunks.map((chunk) => `${chunk}.cache`), ...data, ...assets], folder);
    const unfinished = join(folder, basename(target));
    await injectIntoNode(blob, unfinished);
    renameSync(unfinished, target);
    return sources;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** It gets none of the build's environment, so that no proxy or CI setting reaches the run. */
function rehearse(folder, sample, assets) {
  const options = { cwd: folder, env: { SystemRoot: process.env.SystemRoot }, encoding: 'utf8' };
  execFileSync(node24Path(), [join(here, 'rehearse.cjs'), folder, sample, ...assets], options);
}

const nothing = '\0nothing';

/** The benchmark's bare loop does not need undici's HTTP/2 client, which would slow its start. */
const withoutUnusedUndici = {
  name: 'without-unused-undici',
  resolveId: {
    filter: { id: /\/client-h2\.js$/ },
    handler: (_id, importer) => (/undici.lib.dispatcher.client\.js$/.test(importer) ? nothing : undefined),
  },
  load: (id) => (id === nothing ? 'module.exports = {};' : undefined),
};

/**
 * Only scripts can be run from a code cache, and of the bundlers here only rolldown splits a program into scripts.
 * The files that it takes in are added to `sources`.
 */
export async function writeChunks(entry, folder, sources = []) {
  const { output } = await build({
    cwd: join(here, '../..'),
    input: { index: entry },
    platform: 'node',
    resolve: { mainFields: ['module', 'main'] },
    external: (id) => data.some((file) => id === `./${basename(file)}`),
    makeAbsoluteExternalsRelative: false,
    preserveEntrySignatures: false,
    plugins: [withoutUnusedUndici],
    checks: { eval: false },
    write: false,
    output: {
      format: 'cjs',
      strict: true,
      exports: 'named',
      dynamicImportInCjs: false,
      comments: { legal: true, annotation: false, jsdoc: false },
      minify: { mangle: false, compress: false, codegen: { removeWhitespace: true, asciiOnly: true } },
      codeSplitting: { groups: [{ name: 'start', tags: ['$initial'] }] },
    },
  });
  sources.push(...output.flatMap(({ moduleIds = [] }) => moduleIds).filter((id) => !id.startsWith('\0')));
  return output.map(({ fileName, code }) => {
    const path = join(folder, fileName);
    writeFileSync(path, `(function (exports, require) {${code.replace(/^#!.*/, '')}\n})`);
    return path;
  });
}

function blobOf(files, folder) {
  // The main script's path is stored in the binary, so it is given as a bare name.
  copyFileSync(join(here, 'loader.cjs'), join(folder, 'loader.cjs'));
  const config = {
    main: 'loader.cjs',
    output: 'sea.blob',
    disableExperimentalSEAWarning: true,
    assets: Object.fromEntries(files.map((file) => [basename(file), file])),
  };
  writeFileSync(join(folder, 'sea.json'), JSON.stringify(config));
  execFileSync(node24Path(), ['--experimental-sea-config', 'sea.json'], { cwd: folder, stdio: 'pipe' });
  return readFileSync(join(folder, config.output));
}

async function injectIntoNode(blob, file) {
  const isMac = process.platform === 'darwin';
  copyFileSync(node24Path(), file);
  chmodSync(file, 0o755);
  if (isMac) execFileSync('codesign', ['--remove-signature', file]);
  await inject(file, 'NODE_SEA_BLOB', blob, {
    sentinelFuse: 'NODE_SEA_FUSE_fce680ab2cc467b6e072b8b5df1996b2',
    machoSegmentName: 'NODE_SEA',
  });
  if (isMac) execFileSync('codesign', ['--sign', '-', file]);
}
