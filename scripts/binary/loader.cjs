// The binary's main script. Each chunk of the bundle is an asset with its own V8 code cache, so a run reads and
// compiles only the chunks that it uses.
const { getRawAsset } = require('node:sea');
const { Script } = require('node:vm');

const chunks = new Map();
const bytesOf = (name) => Buffer.from(getRawAsset(name));

function load(specifier) {
  if (!specifier.startsWith('./')) return require(specifier);
  const name = specifier.slice(2);
  if (name.endsWith('.json')) return JSON.parse(bytesOf(name).toString());
  if (!chunks.has(name)) {
    chunks.set(name, {});
    const options = { filename: `tprun:${name}`, cachedData: bytesOf(`${name}.cache`) };
    new Script(bytesOf(name).toString(), options).runInThisContext()(chunks.get(name), load);
  }
  return chunks.get(name);
}

load('./index.js');
