import { fileURLToPath } from 'node:url';

/** The files that ship beside each bundle and inside the binary, where src/files/assets.ts finds them by name. */
export const assets = ['tree-sitter-c-sharp/tree-sitter-c_sharp.wasm', 'web-tree-sitter/web-tree-sitter.wasm'].map(
  (path) => fileURLToPath(new URL(`../node_modules/${path}`, import.meta.url)),
);
