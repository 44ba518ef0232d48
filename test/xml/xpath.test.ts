import { describe, expect, it } from 'vitest';
import { queryXPath } from '../../src/xml/xpath.js';

describe('queryXPath', () => {
  const xml = '<?xml version="1.0"?><bed xmlns="urn:a"><p id="1">fern</p><x:p xmlns:x="urn:x">moss</x:p><e/></bed>';

  it.each([
    ['/bed/p', 'fern'],
    ['//p/@id', '1'],
    ['//x:p', 'moss'],
    ['count(/bed/*)', '3'],
    ['bed/e', ''],
    ['/bed/none', undefined],
  ])('%s gives %j', (path, text) => {
    expect(queryXPath(xml, path)).toBe(text);
  });

  it('names what is wrong', () => {
    expect(() => queryXPath(xml, '//p[')).toThrow('not a valid XPath');
    expect(() => queryXPath('<a><b></a>', '/a')).toThrow('not valid XML');
    expect(() => queryXPath('{}', '/a')).toThrow('not valid XML');
    expect(() => queryXPath('<a>'.repeat(600) + '</a>'.repeat(600), '/a')).toThrow('limit of 500 levels');
  });
});
