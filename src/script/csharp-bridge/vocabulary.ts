/** What a tool's scripts check with. A path is a callee as it is written, such as `tp.Test`. */
export interface Vocabulary {
  isTest(path: string): boolean;
  isAssertion(path: string): boolean;
}

/** `value.Should()` starts a check of FluentAssertions, and is none by itself. */
export function isBareShould(path: string): boolean {
  return path.endsWith('.Should');
}

/** A call of FluentAssertions or Shouldly, which scripts of every tool may load. */
export function isLibraryAssertion(path: string): boolean {
  return /\.Should([A-Z]\w*)?$|(^|\.)Should\.[A-Z]\w*$/.test(path);
}
