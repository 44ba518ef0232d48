export { Language, Parser, Tree } from 'web-tree-sitter';
