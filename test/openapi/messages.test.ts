import { describe, expect, test } from 'vitest';
import { type Case, integer, json, object, testCases, text } from './cases.js';

const head = { openapi: '3.0.3' };
const status = (code: number) => `\n>>>\nexpect status ${code}\n<<<`;
const typed = (type: string, body: string, code = 200) => ({ status: code, headers: { 'Content-Type': type }, body });
const content = (types: Record<string, object>) => ({
  responses: {
    200: { content: Object.fromEntries(Object.entries(types).map(([type, schema]) => [type, { schema }])) },
  },
});

describe('statuses', () => {
  const operation = {
    responses: { 200: json({ const: 'exact' }), '2XX': json({ const: 'range' }), default: json(integer) },
  };
  testCases(head, {
    'the exact one': { operation, body: 'exact', finds: [] },
    'then its range': { operation, answer: { status: 201, body: '"exact"' }, finds: ['fails 201 response @ "range"'] },
    'then the default': {
      operation,
      answer: { status: 500, body: '"x"' },
      below: status(500),
      finds: ['fails the body must be an integer @ "integer"'],
    },
    'an undocumented one': {
      answer: { status: 202 },
      finds: ['warns answered 202, which is not documented @ "responses"'],
    },
    'an undocumented success is compared with the only documented one': {
      schema: integer,
      answer: { status: 201, body: [] },
      finds: ['warns answered 201 @ "responses"', 'warns the body must be an integer @ "integer"'],
    },
    'HEAD has no body': { method: 'head', schema: object({}), finds: [] },
    'nor has 204': { operation: { responses: { 204: json(object({})) } }, answer: { status: 204 }, finds: [] },
    'nor has 304': {
      operation: { responses: { 304: json(object({})) } },
      answer: { status: 304 },
      below: status(304),
      finds: [],
    },
    'an empty success': { schema: object({}), answer: {}, finds: ['fails the body is empty @ "application/json"'] },
    'an empty refusal': {
      operation: { responses: { 401: json(object({})) } },
      answer: { status: 401 },
      below: status(401),
      finds: ['warns the body is empty @ "application/json"'],
    },
    'only the last retry': {
      schema: integer,
      above: '# @retry 2\n# @retryDelay 1',
      below: status(200),
      answer: (_, count) => (count === 1 ? { status: 503, body: '"busy"' } : { body: 1 }),
      finds: [],
    },
    'a finding is no reason to retry': {
      schema: integer,
      above: '# @retry 2\n# @retryDelay 1',
      answer: (_, count) => ({ body: count === 1 ? '"x"' : 1 }),
      finds: ['fails the body must be an integer @ "integer"'],
    },
    'an opt-out': { schema: integer, above: '# @no-contract', body: 'x', finds: [] },
  });
});

describe('media types and headers', () => {
  const header = (schema: object) => ({
    responses: { 200: { ...json({}), headers: { 'X-N': { required: true, schema } } } },
  });
  const ranges = content({ '*/*': { const: 4 }, 'application/*': { const: 3 }, 'application/*+json': { const: 2 } });
  const run = testCases(head, {
    'case and parameters are ignored': {
      operation: content({ 'Application/JSON; charset=utf-8': integer }),
      answer: typed('application/Json;v=1', '"x"'),
      finds: ['fails the body must be an integer @ "integer"'],
    },
    'a suffix range comes first': { operation: ranges, answer: typed('application/hal+json', '2'), finds: [] },
    'then the range of its kind': { operation: ranges, answer: typed('application/json', '3'), finds: [] },
    'then any type': { operation: ranges, answer: typed('text/json', '3'), finds: ['fails must be 4 @ "const": 4'] },
    'another JSON type is still judged': {
      schema: integer,
      answer: typed('application/problem+json', '"x"'),
      finds: [
        'fails the body must be an integer @ "integer"',
        'warns application/problem+json is not documented @ "content"',
      ],
    },
    'a page instead of JSON': {
      schema: integer,
      answer: typed('text/html', '<p>'),
      finds: ['warns the media type text/html is not documented @ "content"'],
    },
    'JSON that is none': { answer: { body: '{"a":' }, finds: ['fails the body is not valid JSON @ "schema"'] },
    'plain text': {
      operation: content({ 'text/plain': { ...integer, minimum: 5 } }),
      answer: typed('text/plain', '4'),
      finds: ['fails the body must be >= 5 @ "minimum"'],
    },
    'JSON under another name': {
      schema: object({ a: text }),
      answer: typed('text/plain', '{"a": 1}'),
      finds: ['fails $.a must be a string @ "string"', 'warns text/plain is not documented @ "content"'],
    },
    'a page under a range': {
      operation: content({ '*/*': object({}) }),
      answer: typed('text/html', '<p>'),
      finds: ['warns the body is not valid JSON @ "schema"'],
    },
    "a problem's own members": {
      operation: content({ 'application/problem+json': object({ title: text }) }),
      answer: typed('application/problem+json', '{"traceId": "1"}'),
      finds: [],
    },
    'a schema that lacks its key': {
      operation: { responses: { 200: { content: { 'application/json': integer } } } },
      finds: [`errors schema stands under 'schema' @ "application/json"`],
    },
    XML: { operation: content({ 'application/xml': object({}) }), answer: typed('application/xml', '<a/>'), finds: [] },
    'a required header': { operation: header(text), finds: ['fails the header X-N is required @ "X-N"'] },
    'a list in a header': {
      operation: header({ type: 'array', items: integer }),
      answer: { body: 1, headers: { 'x-n': '1, 2' } },
      finds: [],
    },
  });

  test('coverage says which bodies went unchecked', async () => {
    const { operations } = (await run()).results.coverage;
    expect(operations.flatMap(({ unchecked }: any) => unchecked)).toEqual(['application/xml']);
  });
});

describe('requests', () => {
  const pair = { type: 'array', items: integer, minItems: 2, maxItems: 2 };
  const point = object({ x: integer, y: integer }, { required: ['x', 'y'] });
  const layouts: [location: string, style: string | undefined, explode: boolean | undefined, object, string][] = [
    ['query', undefined, undefined, integer, '?p=1'],
    ['query', undefined, undefined, pair, '?p=2&p=1'],
    ['query', 'form', false, pair, '?p=2,1'],
    ['query', 'form', false, pair, '?p=2%2C1'],
    ['query', undefined, undefined, point, '?x=2&other=a&y=1'],
    ['query', 'form', false, point, '?p=x,2,y,1'],
    ['query', 'spaceDelimited', undefined, pair, '?p=2%201'],
    ['query', 'pipeDelimited', undefined, pair, '?p=2|1'],
    ['query', 'deepObject', true, point, '?p[x]=2&p%5By%5D=1'],
    ['path', undefined, undefined, pair, '/2,1'],
    ['path', 'simple', true, point, '/x=2,y=1'],
    ['path', 'label', undefined, integer, '/.1'],
    ['path', 'label', true, pair, '/.2.1'],
    ['path', 'matrix', undefined, pair, '/;p=2,1'],
    ['path', 'matrix', true, pair, '/;p=2;p=1'],
    ['path', 'matrix', true, point, '/;x=2;y=1'],
    ['header', undefined, undefined, pair, 'P: 2,1'],
    ['cookie', undefined, undefined, integer, 'Cookie: a=b; p=1'],
  ];
  const styled = layouts.flatMap(([location, style, explode, schema, sent]) => {
    const caseOf = (text: string, finds: string[]): Case => ({
      operation: { parameters: [{ name: 'p', in: location, required: true, style, explode, schema }] },
      template: location === 'path' ? '/{p}' : '',
      ...(/^[?/]/.test(text) ? { asked: text } : { below: text }),
      finds,
    });
    const title = `${location} ${style ?? 'default'} ${sent}`;
    return [
      [title, caseOf(sent, [])],
      [`${title}, wrong`, caseOf(sent.replace(/1$/, 'z'), ['warns must be an integer, but is "z" @ "integer"'])],
    ];
  });
  const query = (schema: object) => ({ parameters: [{ name: 'p', in: 'query', required: true, schema }] });
  const order = object({ id: { ...integer, readOnly: true }, count: integer }, { required: ['id', 'count'] });
  const post = { method: 'post', operation: { requestBody: { required: true, ...json(order) } } };
  const sent = (body: string) => `Content-Type: application/json\n\n${body}`;
  testCases(head, {
    ...Object.fromEntries(styled),
    'digits stay text for a string': { operation: query({ ...text, maxLength: 3 }), asked: '?p=007', finds: [] },
    'a boolean': { operation: query({ type: 'boolean' }), asked: '?p=true', finds: [] },
    'a missing parameter': { operation: query(text), finds: ['warns the query parameter p is required @ {'] },
    'JSON in a parameter': {
      operation: { parameters: [{ name: 'p', in: 'query', ...json(point) }] },
      asked: '?p=%7B%22x%22:1%7D',
      finds: ['warns the query parameter p.y is required @ "y"'],
    },
    "an operation's parameter replaces the path's": {
      item: query(integer),
      operation: query(text),
      asked: '?p=a',
      finds: [],
    },
    "the path's parameter": { item: query(integer), asked: '?p=a', finds: ['warns p must be an integer @ "integer"'] },
    'readOnly is not required': { ...post, below: sent('{"count": 1}'), finds: [] },
    'an invalid body that is accepted': {
      ...post,
      below: sent('{"count": "1"}'),
      finds: ['warns answered 200 to an invalid request: $.count must be an integer, but is "1" @ "integer"'],
    },
    'a missing body': { ...post, finds: ['warns a body is required @ "requestBody"'] },
    'a negative test': {
      method: 'post',
      operation: { ...post.operation, responses: { 400: json(text) } },
      below: `${sent('{"count": "1"}')}\n${status(400)}`,
      answer: { status: 400, body: '"No."' },
      finds: [],
    },
    "a negative test's response is still judged": {
      method: 'post',
      operation: { ...post.operation, responses: { 400: json(text) } },
      below: status(400),
      answer: { status: 400, body: 1 },
      finds: ['fails the body must be a string @ "string"'],
    },
  });
});
