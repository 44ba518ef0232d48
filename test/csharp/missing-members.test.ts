import { describe, expect, test } from 'vitest';
import { verdict } from './harness.js';

const refusalOf = async (text: string) => (await verdict(text)).replace(/ \d+:\d+/, '');

describe('what .NET has and we lack is refused by name', () => {
  test.each([
    [
      'Convert.ToBase64String(new byte[1], 0, 1, default);',
      "'Convert.ToBase64String(byte[], int, int, Base64FormattingOptions)'",
    ],
    ['new Span<int>();', "'new Span<int>()'"],
    ['using FluentAssertions; 1.5.Should().NotBeNaN();', "'NumericAssertions<double>.NotBeNaN'"],
    ['using FluentAssertions; typeof(int).Should().BeSealed();', "'ObjectAssertions.BeSealed'"],
    [
      'using FluentAssertions; dynamic ids = ImmutableArray.Create("a"); ids.As<object>();',
      "'ImmutableArray<string>.As'",
    ],
    ['Type.GetType("System.Int32");', "'Type.GetType'"],
    ['Nullable.Equals<int>(1, 2);', "'Nullable.Equals<T>(T?, T?)'"],
    ['var flipped = ~System.Numerics.BigInteger.One;', "'BigInteger.operator ~(BigInteger)'"],
    ['var kind = new System.IO.FileInfo("a").Attributes;', "'FileInfo.Attributes'"],
    [
      'using Microsoft.Win32.SafeHandles; SafeFileHandle handle;',
      "the type 'Microsoft.Win32.SafeHandles.SafeFileHandle'",
    ],
    ['new System.IO.Pipelines.Pipe();', "the type 'System.IO.Pipelines.Pipe'"],
    ['using System.Formats.Tar; TarReader reader;', "the type 'System.Formats.Tar.TarReader'"],
    [
      'Microsoft.IdentityModel.Tokens.KeyWrapProvider key;',
      "the type 'Microsoft.IdentityModel.Tokens.KeyWrapProvider'",
    ],
  ])('%s', async (text, what) => {
    expect(await refusalOf(text)).toBe(`unsupported tprun does not support ${what}.`);
  });

  const lacking = 'Convert.ToBase64String(new byte[1], 0, (dynamic)1, 0)';
  test.each([
    `try { ${lacking}; } catch { }`,
    `ThrowsAny<Exception>(() => ${lacking});`,
    `Throws<Microsoft.CSharp.RuntimeBinder.RuntimeBinderException>(() => ${lacking});`,
    `Xunit.Record.Exception(() => ${lacking});`,
    'dynamic one = System.Numerics.BigInteger.One; try { var flipped = ~one; } catch { }',
    'dynamic one = System.Numerics.BigInteger.One; try { var same = +one; } catch { }',
  ])('nothing catches it in %s', async (text) => {
    expect(await refusalOf(text)).toMatch(
      /^unsupported tprun does not support '(Convert.ToBase64String|BigInteger.operator)/,
    );
  });
});

test.each([
  ['Convert.ToBase64String(new byte[1], "0");', "No form of 'ToBase64String'"],
  ['Math.Abs(number: 1);', "No form of 'Abs'"],
  ['void Nothing() { } Console.WriteLine(Nothing());', "No form of 'WriteLine'"],
  ['new[] { "a" }.Sum();', "No form of 'Sum'"],
  ['new[] { 1 }.Where(n => n.Size > 0);', "'int' does not contain a definition for 'Size'"],
  ['Equal(1, 2, 3, 4, 5, 6, 7, 8);', "No form of 'Equal'"],
  ['"a".Length = 2;', 'it is read-only'],
  ['var sum = DateTime.Now + DateTime.Now;', "Operator '+' cannot be applied"],
  ['int count = "1";', 'Cannot implicitly convert'],
  ['var id = (Guid)"1";', 'Cannot convert'],
  ['var first = Guid.Empty[0];', 'Cannot apply indexing'],
  ['using FluentAssertions; 5.Should().StartWith("5");', "does not contain a definition for 'StartWith'"],
  ['new Pipe();', "The name 'Pipe' does not exist"],
  ['new System.IO.Pipelines.Hose();', 'does not exist'],
])('what .NET would refuse too is a mistake: %s', async (text, message) => {
  const refusal = await refusalOf(text);
  expect(refusal).toMatch(/^script /);
  expect(refusal).toContain(message);
});
