// Each builds `entry` into `folder` as `<name>.js` and its chunks.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { build, transform } from 'esbuild';

export async function withNcc({ entry, folder, name }) {
  const { default: ncc } = await import('@vercel/ncc');
  const filename = `${name}.js`;
  const options = { minify: true, transpileOnly: true, cache: false, quiet: true, target: 'es2022' };
  const { code, assets } = await ncc(entry, { ...options, filename, license: 'licenses.txt' });
  write(join(folder, filename), code);
  for (const [file, { source }] of Object.entries(assets)) {
    write(join(folder, file), file.endsWith(`.${filename}`) ? await minified(source) : source);
  }
}

/** ncc minifies the entry alone. */
async function minified(chunk) {
  const options = { minifyWhitespace: true, minifySyntax: true, legalComments: 'none', target: 'es2022' };
  return (await transform(chunk.toString(), options)).code;
}

export async function withEsbuild({ entry, folder, name }) {
  await build({
    entryPoints: { [name]: entry },
    outdir: folder,
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    mainFields: ['module', 'main'],
    banner: {
      js: "import { createRequire as bannerRequire } from 'node:module'; const require = bannerRequire(import.meta.url);",
    },
  });
  write(join(folder, 'package.json'), '{ "type": "module" }\n');
}

function write(file, content) {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, content);
}
