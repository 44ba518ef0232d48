/** What a tool's scripts check with. A path is a callee as it is written, such as `tp.Test`. */
export interface Vocabulary {
  isTest(path: string): boolean;
  isAssertion(path: string): boolean;
}
