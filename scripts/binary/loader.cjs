// The binary's main script. Each chunk of the bundle is an asset with its own V8 code cache, so a run reads and
// compiles only the chunks that it uses.
const { getAsset, getRawAsset } = require('node:sea');
const { Script } = require('node:vm');

const chunks = new Map();

function load(specifier) {
  if (!specifier.startsWith('./')) return require(specifier);
  const name = specifier.slice(2);
  let chunk = chunks.get(name);
  if (!chunk) {
    chunk = { exports: {} };
    chunks.set(name, chunk);
    const cachedData = new Uint8Array(getRawAsset(`${name}.cache`));
    new Script(getAsset(name, 'utf8'), { filename: `tprun:${name}`, cachedData }).runInThisContext()(chunk, load);
  }
  return chunk.exports;
}

load('./index.js');
