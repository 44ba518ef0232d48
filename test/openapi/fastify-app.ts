// A lending library on Fastify, which validates requests with the schemas that it publishes.
import swagger from '@fastify/swagger';
import Fastify from 'fastify';

export const credentials = { token: 'desk-token-7f3a9c', key: 'branch-key-51c8e2' };

/** Changes what one route answers, after Fastify has shaped it by its schema. */
export type Drift = (body: any, reply: any) => void;

const object = (properties: object, required = Object.keys(properties)) => ({ type: 'object', required, properties });
const list = (items: object) => ({ type: 'array', items });
const [text, integer] = [{ type: 'string' }, { type: 'integer' }];
const uuid = { type: 'string', format: 'uuid' };

const shelfFields = { name: { ...text, minLength: 3 }, floor: { ...integer, minimum: 2, maximum: 9 } };
const shelf = object({ id: integer, ...shelfFields });
const bookFields = {
  title: text,
  callNumber: { ...text, pattern: '^[A-Z]{2}\\d{3}\\.\\d$' },
  binding: { ...text, enum: ['paper', 'cloth'] },
  authors: { ...list(object({ surname: text })), minItems: 2, uniqueItems: true },
};
const book = object({ id: uuid, shelfId: integer, ...bookFields });
const readerFields = { email: { ...text, format: 'email' }, pin: { ...text, pattern: '^\\d{6}$', writeOnly: true } };
const reader = object({ id: integer, ...readerFields }, ['id', 'email']);
const loanFields = { readerId: integer, bookId: uuid, due: { ...text, format: 'date' } };
const loan = object({ id: integer, ...loanFields });

export async function startLibrary() {
  const app = Fastify({ ajv: { customOptions: { removeAdditional: false } } });
  const tables = { shelves: new Map(), books: new Map(), readers: new Map(), loans: new Map() };
  const drifts = new Map<string, Drift>();
  let lastId = 40;
  await app.register(swagger, {
    // A route's schema has no way to say that a response's header is required.
    transformObject: ({ openapiObject }: any) => {
      openapiObject.paths['/shelves'].get.responses[200].headers['x-total'].required = true;
      return openapiObject;
    },
    openapi: {
      info: { title: 'Lending library', version: '1' },
      security: [{ desk: [] }],
      components: {
        securitySchemes: {
          desk: { type: 'http', scheme: 'bearer' },
          branchKey: { type: 'apiKey', in: 'header', name: 'X-Branch-Key' },
        },
      },
    },
  });
  app.get('/openapi.json', { schema: { hide: true } }, async () => JSON.stringify(app.swagger(), null, 2));

  const refuse = (statusCode: number): never => {
    throw Object.assign(new Error('Refused'), { statusCode });
  };
  const rows = (table: keyof typeof tables) => [...tables[table].values()];
  const found = (table: keyof typeof tables, id: unknown) => tables[table].get(id) ?? refuse(404);
  const add = (table: keyof typeof tables, row: object, id: unknown = ++lastId) =>
    tables[table].set(id, { ...row, id }).get(id);
  const remove = (table: keyof typeof tables, id: unknown, isInUse = false) =>
    void (isInUse ? refuse(409) : tables[table].delete(found(table, id).id));

  function route(
    line: string,
    status: number,
    answer: any,
    schema: any,
    handle: (request: any, reply: any) => unknown,
  ) {
    const [tag, method, url] = line.split(' ');
    const needsKey = tag === 'loans';
    app.route({
      method,
      url,
      schema: {
        tags: [tag],
        ...(needsKey && { security: [{ branchKey: [] }] }),
        ...schema,
        response: { [status]: answer },
      },
      onRequest: async ({ headers }) => {
        const isKnown = needsKey
          ? headers['x-branch-key'] === credentials.key
          : headers.authorization === `Bearer ${credentials.token}`;
        if (!isKnown) refuse(401);
      },
      handler: async (request, reply) => reply.code(status).send(handle(request, reply)),
      onSend: async (_, reply, payload) => {
        const drift = drifts.get(`${method} ${url}`);
        if (!drift) return payload;
        const body = JSON.parse(String(payload));
        drift(body, reply);
        return JSON.stringify(body);
      },
    });
  }

  const none = { type: 'null' };
  const ofShelf = { params: object({ shelfId: integer }) };
  const ofBook = { params: object({ shelfId: integer, bookId: uuid }) };
  const byId = { params: object({ id: integer }) };
  const bookAt = ({ shelfId, bookId }: any) =>
    found('books', bookId).shelfId === shelfId ? found('books', bookId) : refuse(404);

  route('shelves DELETE /shelves/:shelfId', 204, none, ofShelf, ({ params }) =>
    remove(
      'shelves',
      params.shelfId,
      rows('books').some(({ shelfId }) => shelfId === params.shelfId),
    ),
  );
  route('shelves GET /shelves/:shelfId', 200, shelf, ofShelf, ({ params }) => found('shelves', params.shelfId));
  route('shelves PUT /shelves/:shelfId', 200, shelf, { ...ofShelf, body: shelf }, ({ params, body }) =>
    body.id === params.shelfId ? Object.assign(found('shelves', body.id), body) : refuse(400),
  );
  route('shelves POST /shelves', 201, shelf, { summary: 'Put up a shelf', body: object(shelfFields) }, ({ body }) =>
    rows('shelves').some(({ name }) => name === body.name) ? refuse(409) : add('shelves', body),
  );
  route(
    'shelves GET /shelves',
    200,
    { ...list(shelf), headers: { 'x-total': integer } },
    { querystring: object({ limit: { ...integer, minimum: 20 }, floors: { ...list(integer), minItems: 2 } }) },
    (_, reply) => reply.header('x-total', tables.shelves.size) && rows('shelves'),
  );

  route(
    'books POST /shelves/:shelfId/books',
    201,
    object({ data: book }),
    { ...ofShelf, body: object(bookFields) },
    ({ params, body }) => ({
      data: add('books', { ...body, shelfId: found('shelves', params.shelfId).id }, crypto.randomUUID()),
    }),
  );
  route('books GET /shelves/:shelfId/books', 200, list(book), ofShelf, ({ params }) =>
    rows('books').filter(({ shelfId }) => shelfId === params.shelfId),
  );
  route('books GET /shelves/:shelfId/books/:bookId', 200, book, ofBook, ({ params }) => bookAt(params));
  route(
    'books PATCH /shelves/:shelfId/books/:bookId',
    200,
    book,
    {
      ...ofBook,
      headers: object({ 'x-reason': { ...text, minLength: 12 } }),
      body: { ...object(bookFields, []), minProperties: 1 },
    },
    ({ params, body }) => Object.assign(bookAt(params), body),
  );
  route('books DELETE /shelves/:shelfId/books/:bookId', 204, none, ofBook, ({ params }) =>
    remove(
      'books',
      bookAt(params).id,
      rows('loans').some(({ bookId }) => bookId === params.bookId),
    ),
  );

  route(
    'readers POST /readers',
    201,
    { ...none, headers: { location: text } },
    { body: object(readerFields) },
    ({ body }, reply) => {
      if (rows('readers').some(({ email }) => email === body.email)) refuse(409);
      reply.header('location', `/readers/${add('readers', { email: body.email }).id}`);
    },
  );
  route('readers GET /readers/:id', 200, reader, byId, ({ params }) => found('readers', params.id));
  route('readers DELETE /readers/:id', 204, none, byId, ({ params }) =>
    remove(
      'readers',
      params.id,
      rows('loans').some(({ readerId }) => readerId === params.id),
    ),
  );

  route('loans POST /loans', 201, loan, { body: object(loanFields) }, ({ body }) =>
    add('loans', { ...body, readerId: found('readers', body.readerId).id, bookId: found('books', body.bookId).id }),
  );
  route(
    'loans GET /loans',
    200,
    list(loan),
    { querystring: object({ readerId: integer }) },
    ({ query }) =>
      found('readers', query.readerId) && rows('loans').filter(({ readerId }) => readerId === query.readerId),
  );
  route('loans POST /loans/:id/renew', 200, loan, byId, ({ params }) => found('loans', params.id));
  route('loans DELETE /loans/:id', 204, none, byId, ({ params }) => remove('loans', params.id));

  const url = await app.listen({ host: '127.0.0.1', port: 0 });
  const stored = () => Object.values(tables).flatMap((table) => [...table.values()]);
  return { url, document: `${url}/openapi.json`, drifts, stored, close: () => app.close() };
}
