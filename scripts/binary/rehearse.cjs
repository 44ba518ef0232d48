// Runs the chunks in a folder on a sample, and writes a code cache beside each chunk that the run loads. Such a cache
// holds only the functions that were called, so it is read sooner than one that holds them all.
const { readFileSync, writeFileSync } = require('node:fs');
const { createServer } = require('node:http');
const { basename, join } = require('node:path');
const sea = require('node:sea');
const v8 = require('node:v8');
const vm = require('node:vm');

const [folder, sample, ...assets] = process.argv.slice(2);
const pathOf = (name) => assets.find((asset) => basename(asset) === name) ?? join(folder, name);
const scripts = new Map();

sea.isSea = () => true;
sea.getRawAsset = (name) => new Uint8Array(readFileSync(pathOf(name))).buffer;
// A cache is stamped with the flags in force as it is written.
v8.setFlagsFromString = () => {};
vm.Script = class extends vm.Script {
  constructor(source, { cachedData: _, ...options } = {}) {
    super(source, options);
    // The others are the sample's own scripts.
    if (options.filename?.startsWith('tprun:')) scripts.set(options.filename.replace('tprun:', ''), this);
  }
};
process.on('exit', () => {
  for (const [name, script] of scripts) writeFileSync(pathOf(`${name}.cache`), script.createCachedData());
});

const server = createServer((_request, response) => {
  response.setHeader('content-type', 'application/json').end('{"sku":"lamp","stock":4,"colours":["red"]}');
});
server.listen(0, '127.0.0.1', () => {
  const api = `api=http://127.0.0.1:${server.address().port}`;
  process.argv.splice(2, Number.POSITIVE_INFINITY, sample, '--var', api, '--report-file', 'junit.xml');
  require('./loader.cjs');
});
