// Each builds `entry` into `folder` as `<name>.js` and its chunks. `externals` maps a specifier in the source to the
// one that is imported in its place at run time.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { build, transform } from 'esbuild';

export async function withNcc({ entry, folder, name, externals = {} }) {
  const { default: ncc } = await import('@vercel/ncc');
  const filename = `${name}.js`;
  const options = { minify: true, transpileOnly: true, cache: false, quiet: true, target: 'es2022' };
  const { code, assets } = await ncc(entry, { ...options, filename, externals, license: 'licenses.txt' });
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

export async function withEsbuild({ entry, folder, name, externals = {} }) {
  const leaveOut = ({ path }) => (Object.hasOwn(externals, path) ? { path: externals[path], external: true } : null);
  await build({
    entryPoints: { [name]: entry },
    outdir: folder,
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    mainFields: ['module', 'main'],
    plugins: [{ name: 'externals', setup: ({ onResolve }) => onResolve({ filter: /^\.\// }, leaveOut) }],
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
