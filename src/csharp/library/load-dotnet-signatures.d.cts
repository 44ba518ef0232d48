/** The full names of real .NET types, each with the lines that `binder/recorded-signatures.ts` reads. */
declare function loadDotnetSignatures(): Record<string, string>;
export = loadDotnetSignatures;
