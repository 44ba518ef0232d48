import { execFileSync } from 'node:child_process';
import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync, truncateSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { decodeText } from '../../src/files/decode-text.js';
import { findFile } from '../../src/files/find-file.js';
import { readJsonFile } from '../../src/files/read-json.js';
import { readBytes, readText } from '../../src/files/read-text.js';
import { writeAtomically } from '../../src/files/write-atomically.js';
import { limits } from '../../src/model/limits.js';
import { ExactNumber } from '../../src/model/value.js';
import { folderWith } from '../support/cli.js';
import { savedForms } from '../support/saved-forms.js';

const fileWith = (content) => join(folderWith({ 'a b é.txt': content }), 'a b é.txt');
const fault = (part, kind = 'file') => expect.objectContaining({ kind, message: expect.stringContaining(part) });

describe('reading', () => {
  test.each(Object.entries(savedForms))('%s gives the clean text', (_, save) => {
    const text = 'GET /café\n\nprix: 5 € — “net”\nend';
    expect(readText(fileWith(save(text)))).toBe(text);
  });

  test('an empty file is empty text', () => {
    expect([readText(fileWith('')), readText(fileWith(Buffer.from([0xff, 0xfe])))]).toEqual(['', '']);
  });

  test('bytes stay as they are', () => {
    const bytes = Buffer.from([0xef, 0xbb, 0xbf, 0, 13, 10]);
    expect(readBytes(fileWith(bytes))).toEqual(bytes);
  });

  test('what cannot be read is named', () => {
    const folder = folderWith({ 'a.png': Buffer.from('89504e470d0a1a0a0000000d49484452', 'hex'), big: '' });
    truncateSync(join(folder, 'big'), limits.fileBytes + 1);
    expect(() => readText(join(folder, 'a.png'))).toThrow(fault('not a text file'));
    expect(() => readText(join(folder, 'none'))).toThrow(fault('does not exist'));
    expect(() => readText(folder)).toThrow(fault('is a folder'));
    expect(() => readBytes(join(folder, 'big'))).toThrow(fault('limit of 64 MiB'));
  });

  test.skipIf(process.platform === 'win32')('a device without end stops at the limit', () => {
    expect(() => readBytes('/dev/zero')).toThrow(fault('limit of 64 MiB'));
  });

  test('any bytes give clean text or none', () => {
    const isClean = (bytes) => !/[\r\0]/.test(decodeText(Buffer.from(bytes)) ?? '');
    fc.assert(fc.property(fc.uint8Array({ maxLength: 64 }), isClean), { seed: 1, numRuns: 2000 });
  });

  test('any text comes back from any Unicode form', () => {
    const line = fc.string({ unit: 'grapheme', minLength: 1, maxLength: 3 }).map((text) => `GET /orders?q=${text}`);
    const form = fc.constantFrom(...Object.keys(savedForms).filter((name) => name !== 'Windows-1252'));
    const comesBack = (lines, name) => {
      expect(decodeText(savedForms[name](lines.join('\n')))).toBe(lines.join('\n'));
    };
    fc.assert(fc.property(fc.array(line, { minLength: 1 }), form, comesBack), { seed: 2, numRuns: 500 });
  });
});

describe('JSON', () => {
  test('may have comments and trailing commas, and keeps its digits and keys', () => {
    const json = readJsonFile(fileWith('// note\n{ "a": [1.10, 9007199254740993, 2,], /* b */ "__proto__": "//x", }'));
    expect(Object.entries(json)).toEqual([
      ['a', [new ExactNumber('1.10'), new ExactNumber('9007199254740993'), 2]],
      ['__proto__', '//x'],
    ]);
  });

  test.each([
    ['{\n"a": 1\n"b": 2 }', 3, 'a comma is missing'],
    ['{\n"a": "C:\\dir" }', 2, 'unknown escape'],
    ["{\n'a': 1 }", 2, 'not valid JSON'],
  ])('%j is refused at line %i', (text, line, part) => {
    expect(() => readJsonFile(fileWith(text))).toThrow(fault(part, 'load'));
    expect(() => readJsonFile(fileWith(text))).toThrow(
      expect.objectContaining({ details: { span: expect.objectContaining({ line }) } }),
    );
  });
});

test('a path from Windows finds its file', () => {
  const folder = folderWith({ 'Lib/Make.csx': 'made' });
  expect(readText(findFile(join(folder, 'x\\..\\lib\\MAKE.csx')))).toBe('made');
  expect(findFile(join(folder, 'lib/other.csx'))).toBeUndefined();
});

describe('writing', () => {
  test('makes the folders, takes pieces, and leaves nothing else', () => {
    const folder = folderWith();
    writeAtomically(join(folder, 'a/b/c.txt'), Array(50_000).fill('é.'));
    expect(readText(join(folder, 'a/b/c.txt'))).toBe('é.'.repeat(50_000));
    expect(readdirSync(join(folder, 'a/b'))).toEqual(['c.txt']);
  });

  test('a failure half way leaves the old file', () => {
    const folder = folderWith({ 'a.txt': 'old' });
    function* pieces() {
      yield 'x'.repeat(100_000);
      throw new Error('Stopped');
    }
    expect(() => writeAtomically(join(folder, 'a.txt'), pieces())).toThrow(fault('Stopped'));
    expect([readdirSync(folder), readText(join(folder, 'a.txt'))]).toEqual([['a.txt'], 'old']);
  });

  test('a place that cannot be written is named', () => {
    const folder = folderWith({ 'a.txt': '' });
    expect(() => writeAtomically(folder, '')).toThrow(fault('is a folder'));
    expect(() => writeAtomically(join(folder, 'a.txt/b'), '')).toThrow(fault('not a folder'));
  });

  test.skipIf(process.platform === 'win32')('links, modes and pipes stay what they are', async () => {
    const folder = folderWith({ 'real.txt': 'old' });
    const at = (name) => join(folder, name);
    chmodSync(at('real.txt'), 0o600);
    symlinkSync('real.txt', at('link'));
    symlinkSync('later.txt', at('dangling'));
    execFileSync('mkfifo', [at('pipe')]);
    const piped = readFile(at('pipe'), 'utf8');
    for (const name of ['link', 'dangling', 'pipe']) writeAtomically(at(name), Buffer.from(name));
    expect([readFileSync(at('real.txt'), 'utf8'), readFileSync(at('later.txt'), 'utf8'), await piped]).toEqual([
      'link',
      'dangling',
      'pipe',
    ]);
    expect([lstatSync(at('link')).isSymbolicLink(), statSync(at('real.txt')).mode & 0o777]).toEqual([true, 0o600]);
  });
});
