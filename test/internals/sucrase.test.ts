// tprun runs sucrase's inner stages one by one, as its `transform` does.
import { transform } from 'sucrase';
import { expect, test } from 'vitest';
import { wholeFile } from '../../src/model/span.js';
import { transpile } from '../../src/script/typescript/compile/transpile.js';

const ours = (text: string, isTypeScript = true) => transpile(wholeFile('a.ts', text), text, text, isTypeScript);

const javaScript = `import shelf, { count, unused } from './shelf.js';
import * as bins from './bins.js';
export * from './tags.js';
export const total = (count) => count + bins.size;
export default class Crate { size = shelf?.size ?? count < 3; }
mark(await import('./late.js'));`;

const typeScript = `import { Label } from './label.js';
enum Side { Left, Right }
class Box<T> { constructor(private readonly label: Label, held?: T) {} }
const side = <Side>pick<Side>(0)!;
${javaScript}`;

test("the stages give the code that sucrase's own transform gives", () => {
  const own = (text: string, ...transforms: ('typescript' | 'imports')[]) =>
    transform(text, { transforms, disableESTransforms: true }).code;
  expect(ours(typeScript).code).toBe(own(typeScript, 'typescript', 'imports'));
  expect(ours(javaScript, false).code).toBe(own(javaScript, 'imports'));
});

test('the stages tell where each token went', () => {
  const { code, originOf } = ours(typeScript);
  for (const word of ['pick', 'mark']) expect(originOf(code.indexOf(word))).toBe(typeScript.indexOf(word));
});

test("the parser's error carries its offset", () => {
  const span = expect.objectContaining({ line: 2, column: 9 });
  expect(() => ours('let a = 1;\nlet b = ;\nlet c = 3;')).toThrow(
    expect.objectContaining({ details: expect.objectContaining({ span }) }),
  );
});
