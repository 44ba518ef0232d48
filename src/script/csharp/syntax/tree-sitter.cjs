// The package's ES module build breaks when bundled, and its CommonJS build reads a `__dirname` that it never needs here.
globalThis.__dirname ??= '';
module.exports = require('web-tree-sitter');
