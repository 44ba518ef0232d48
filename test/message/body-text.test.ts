import { describe, expect, it } from 'vitest';
import { bodyText, isTextBody } from '../../src/message/body-text.js';

const message = (type, body) => ({ headers: [['Content-Type', type]], body: Buffer.from(body) }) as any;

describe('bodyText', () => {
  it.each([
    ['text/plain', 'žluť', 'žluť'],
    ['application/json', '\ufeff{}', '{}'],
    ['text/plain; charset=windows-1252', [0x80, 0xe9], '€é'],
    ['text/plain; Charset="ISO-8859-2"', [0xbe], 'ž'],
    ['text/plain; charset=shift_jis', [0x82, 0xa0], 'あ'],
    ['text/plain; charset=utf-8', [0xff, 0xfe, 0x61, 0], 'a'],
    ['text/plain; charset=utf-16', [0xfe, 0xff, 0, 0x61], 'a'],
    ['text/plain; charset=nonsense', 'é', 'é'],
    ['text/xml', Buffer.from('<?xml encoding="latin1"?>é', 'latin1'), '<?xml encoding="latin1"?>é'],
  ])('reads %s', (type, body, text) => {
    expect(bodyText(message(type, body))).toBe(text);
    expect(isTextBody(message(type, body))).toBe(true);
  });

  it('knows binary data by its bytes', () => {
    expect(isTextBody(message('image/png', [0x89, 0x50]))).toBe(false);
    expect(isTextBody(message('text/plain', [1, 0, 2]))).toBe(false);
    expect(isTextBody(message('application/octet-stream', 'words'))).toBe(true);
  });
});
