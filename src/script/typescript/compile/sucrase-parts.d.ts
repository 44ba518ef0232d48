// sucrase keeps the types of its modules in a folder apart from their code.
declare module 'sucrase/dist/esm/CJSImportProcessor.js' {
  export { default } from 'sucrase/dist/types/CJSImportProcessor.js';
}
declare module 'sucrase/dist/esm/identifyShadowedGlobals.js' {
  export { default } from 'sucrase/dist/types/identifyShadowedGlobals.js';
}
declare module 'sucrase/dist/esm/NameManager.js' {
  export { default } from 'sucrase/dist/types/NameManager.js';
}
declare module 'sucrase/dist/esm/TokenProcessor.js' {
  export { default } from 'sucrase/dist/types/TokenProcessor.js';
}
declare module 'sucrase/dist/esm/transformers/RootTransformer.js' {
  export { default } from 'sucrase/dist/types/transformers/RootTransformer.js';
}
declare module 'sucrase/dist/esm/HelperManager.js' {
  export * from 'sucrase/dist/types/HelperManager.js';
}
declare module 'sucrase/dist/esm/parser/index.js' {
  export * from 'sucrase/dist/types/parser/index.js';
}
