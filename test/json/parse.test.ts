import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { compareNumbers, numberFrom } from '../../src/json/numbers.js';
import { parseJson } from '../../src/json/parse.js';
import { jsonText, stringifyJson } from '../../src/json/stringify.js';
import { bodyJson } from '../../src/message/body-json.js';
import { Fault } from '../../src/model/fault.js';
import { ExactNumber } from '../../src/model/value.js';

const seeded = { seed: 41, numRuns: 400 };

describe('parseJson', () => {
  it.each(['9007199254740993', '1.10', '1e3', '-0', '1E400', '0.1234567890123456789', '0.0000001'])(
    'keeps the digits of %s',
    (number) => {
      expect(parseJson(`{"n": [${number}, 7]}`)).toEqual({ n: [new ExactNumber(number), 7] });
      expect(jsonText(parseJson(`[${number}]`))).toBe(`[${number}]`);
    },
  );

  it.each(['1', '1.0'])('treats __proto__ as a key beside %s', (number) => {
    const text = `{"__proto__":{"admin":true},"n":${number}}`;
    expect((parseJson(text) as any).admin).toBeUndefined();
    expect(stringifyJson(parseJson(text))).toBe(text);
  });

  it.each([
    ['{"a": 1,\n  }', "line 2, column 3: expected a name in double quotes but found '}'"],
    ['[1, 2', "line 1, column 6: expected ',' or ']' but found the end"],
    ['"a\nb"', 'line 1, column 3: expected a closing quote but found U+000A'],
    ['[01]', "line 1, column 3: expected ',' or ']' but found '1'"],
    ['{} x', "line 1, column 4: expected the end but found 'x'"],
  ])('says where %j is wrong', (text, place) => {
    expect(() => parseJson(text)).toThrow(`Invalid JSON at ${place}.`);
  });

  it('reads up to the nesting limit and names it beyond', () => {
    const nested = (depth) => '['.repeat(depth) + ']'.repeat(depth);
    expect(stringifyJson(parseJson(nested(500)))).toBe(nested(500));
    expect(() => parseJson(nested(501))).toThrow('limit of 500 levels');
    expect(() => parseJson(nested(1e6))).toThrow('limit of 500 levels');
  });

  it('agrees with JSON.parse and JSON.stringify, on the slow path too', () => {
    fc.assert(
      fc.property(fc.json(), fc.constantFrom(0, 2), (text, indent) => {
        const [, value] = parseJson(`[1.0,${text}]`) as any[];
        expect(stringifyJson(value, indent)).toBe(JSON.stringify(JSON.parse(text), null, indent));
      }),
      seeded,
    );
  });

  it('accepts damaged text exactly when JSON.parse does', () => {
    const damage = fc.constantFrom(...'{}[]",:\\-.e0 \n', '');
    const accepts = (parse, text, errorType) => {
      try {
        parse(text);
        return true;
      } catch (thrown) {
        expect(thrown).toBeInstanceOf(errorType);
        return false;
      }
    };
    fc.assert(
      fc.property(fc.json(), fc.nat(), damage, (json, at, char) => {
        const text = `[1.0,${json.slice(0, at % json.length)}${char}${json.slice((at % json.length) + 1)}]`;
        expect(accepts(parseJson, text, Fault)).toBe(accepts(JSON.parse, text, SyntaxError));
      }),
      seeded,
    );
  });
});

describe('compareNumbers', () => {
  it.each([
    ['9007199254740993', '9007199254740992', 1],
    ['-9007199254740993', '-9007199254740992', -1],
    ['1.10', '1.1', 0],
    ['1e3', '1000', 0],
    ['-0', '0', 0],
    ['1e-400', '0', 1],
    ['1e400', '1e401', -1],
    ['0.10000000000000000001', '0.1', 1],
  ])('orders %s and %s', (left, right, order) => {
    expect(compareNumbers(numberFrom(left), numberFrom(right))).toBe(order);
  });

  it('agrees with BigInt on close neighbours', () => {
    fc.assert(
      fc.property(fc.bigInt(), fc.integer({ min: -2, max: 2 }), (big, step) => {
        expect(compareNumbers(numberFrom(`${big + BigInt(step)}`), numberFrom(`${big}.0`))).toBe(Math.sign(step));
      }),
      seeded,
    );
  });
});

describe('bodyJson', () => {
  it('follows a replaced body', () => {
    const message = { headers: [], body: '{"a":1}' };
    expect(bodyJson(message)).toBe(bodyJson(message));
    message.body = '[2]';
    expect(bodyJson(message)).toEqual([2]);
  });

  it('tells an empty body from a broken one', () => {
    expect(() => bodyJson({ headers: [] })).toThrow('The body is empty');
    expect(() => bodyJson({ headers: [], body: '<p>' })).toThrow('The body is not valid JSON at line 1, column 1');
  });
});
