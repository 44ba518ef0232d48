// Each builds `entry` into `folder` as `<name>.js` and its chunks, and returns the files that went into them.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { build, transform } from 'esbuild';

export async function withNcc({ entry, folder, name }) {
  const { default: ncc } = await import('@vercel/ncc');
  const filename = `${name}.js`;
  const options = { minify: true, transpileOnly: true, cache: false, quiet: true, target: 'es2022' };
  const { code, assets, stats } = await ncc(entry, { ...options, filename });
  write(join(folder, filename), code);
  for (const [file, { source }] of Object.entries(assets)) {
    write(join(folder, file), file.endsWith(`.${filename}`) ? await minified(source) : source);
  }
  const { chunks, chunkGraph } = stats.compilation;
  const modules = [...chunks].flatMap((chunk) => chunkGraph.getChunkModules(chunk));
  return modules.flatMap((module) => module.modules ?? module).flatMap(({ resource }) => resource ?? []);
}

/** ncc minifies the entry alone. */
async function minified(chunk) {
  const options = { minifyWhitespace: true, minifySyntax: true, legalComments: 'none', target: 'es2022' };
  return (await transform(chunk.toString(), options)).code;
}

export async function withEsbuild({ entry, folder, name }) {
  const { metafile } = await build({
    entryPoints: { [name]: entry },
    outdir: folder,
    bundle: true,
    metafile: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    mainFields: ['module', 'main'],
    banner: {
      js: "import { createRequire as bannerRequire } from 'node:module'; const require = bannerRequire(import.meta.url);",
    },
  });
  write(join(folder, 'package.json'), '{ "type": "module" }\n');
  return Object.keys(metafile.inputs)
    .filter((file) => !file.startsWith('(disabled)'))
    .map((file) => resolve(file));
}

function write(file, content) {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, content);
}
