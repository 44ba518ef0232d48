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
import { build, transform } from 'esbuild';
import { inject } from 'postject';
import { node24Path } from '../node24.mjs';

const here = dirname(fileURLToPath(import.meta.url));

export function executableName(name) {
  return process.platform === 'win32' ? `${name}.exe` : name;
}

/** `assets` are files that the program reads by their base names. */
export async function buildExecutable(entry, target, assets = []) {
  mkdirSync(dirname(target), { recursive: true });
  const folder = mkdtempSync(`${target}-parts-`);
  try {
    const chunks = await writeChunks(entry, folder);
    execFileSync(node24Path(), [join(here, 'compile.mjs'), ...chunks]);
    const blob = blobOf([...chunks, ...chunks.map((chunk) => `${chunk}.cache`), ...assets], folder);
    const unfinished = join(folder, basename(target));
    await injectIntoNode(blob, unfinished);
    renameSync(unfinished, target);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** esbuild splits only ES modules, and only scripts can be run from a code cache, so each chunk is converted. */
async function writeChunks(entry, folder) {
  const { outputFiles } = await build({
    absWorkingDir: join(here, '../..'),
    entryPoints: { index: entry },
    outdir: folder,
    write: false,
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    mainFields: ['module', 'main'],
    target: 'node24',
  });
  return Promise.all(
    outputFiles.map(async ({ path, text }) => {
      const { code } = await transform(text.replace(/^#!.*/, ''), {
        format: 'cjs',
        supported: { 'dynamic-import': false },
        minifyWhitespace: true,
        minifySyntax: true,
      });
      writeFileSync(path, `(function (module, require) {'use strict';${code}\n})`);
      return path;
    }),
  );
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
