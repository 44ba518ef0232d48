// Builds dist/ with ncc. dist/cli/ holds all of tprun's own code and the C# grammar, and is the npm package.
// dist/action/ adds GitHub's clients, and starts the Action from the code in dist/cli/.
//   --check        fail if dist/ is not what the source builds
//   --out <dir>    build into <dir> instead
//   --quick <dir>  build into <dir> with esbuild, in a second, for `TPRUN_DIST=<dir> npm test`
//   cli            leave out dist/action/
import {
  chmodSync,
  copyFileSync,
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { assets } from './assets.mjs';
import { withEsbuild, withNcc } from './bundle/bundlers.mjs';
import { licencesOf } from './bundle/licences.mjs';

const root = fileURLToPath(new URL('..', import.meta.url));

const actionStart = `import { startAction } from '../cli/index.js?action';
import { clients } from './github-clients.js';

startAction(clients);
`;

async function buildCli(folder, bundler) {
  const sources = await bundler({ entry: join(root, 'scripts/bundle/engine.js'), folder, name: 'index' });
  for (const asset of assets) copyFileSync(asset, join(folder, basename(asset)));
  chmodSync(join(folder, 'index.js'), 0o755);
  return [...sources, ...assets];
}

async function buildAction(folder, bundler) {
  const sources = await bundler({ entry: join(root, 'src/action/github-clients.ts'), folder, name: 'github-clients' });
  writeFileSync(join(folder, 'index.js'), actionStart);
  return sources;
}

/** Each returns the files that it took in. */
const builders = { cli: buildCli, action: buildAction };
const fronts = Object.keys(builders);

async function bundle(target, bundler, names = fronts) {
  // What the bundlers write depends on the working folder.
  process.chdir(root);
  for (const front of names) {
    rmSync(join(target, front), { recursive: true, force: true });
    const shipped = await builders[front](join(target, front), bundler);
    writeFileSync(join(target, front, 'licenses.txt'), licencesOf(shipped));
  }
}

function differingFiles(left, right) {
  const filesIn = (folder) => (existsSync(folder) ? readdirSync(folder) : []);
  const same = (a, b) => existsSync(a) && existsSync(b) && readFileSync(a).equals(readFileSync(b));
  return fronts.flatMap((front) =>
    [...new Set([...filesIn(join(left, front)), ...filesIn(join(right, front))])]
      .map((name) => join(front, name))
      .filter((file) => !same(join(left, file), join(right, file))),
  );
}

const { values, positionals } = parseArgs({
  options: { check: { type: 'boolean' }, out: { type: 'string' }, quick: { type: 'string' } },
  allowPositionals: true,
});
const chosen = positionals.join() === 'cli' ? ['cli'] : fronts;
try {
  if (values.quick) {
    await bundle(resolve(values.quick), withEsbuild, chosen);
  } else if (values.check) {
    const fresh = mkdtempSync(join(tmpdir(), 'tprun-dist-'));
    await bundle(fresh, withNcc);
    const stale = differingFiles(fresh, join(root, 'dist'));
    rmSync(fresh, { recursive: true });
    console.log(
      stale.length === 0 ? 'dist/ is current.' : `dist/ is stale; run \`npm run bundle\`.\n${stale.join('\n')}`,
    );
    process.exitCode = stale.length === 0 ? 0 : 1;
  } else {
    await bundle(resolve(values.out ?? join(root, 'dist')), withNcc, chosen);
  }
} catch (error) {
  // Uncaught, Node would print the line that threw, which in ncc is megabytes long.
  console.error(error.stack);
  process.exitCode = 1;
}
