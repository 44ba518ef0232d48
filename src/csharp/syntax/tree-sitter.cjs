// The package's ES module build breaks when it is bundled.
module.exports = require('web-tree-sitter');
