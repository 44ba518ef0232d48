// A small API with its OpenAPI document, and tests that find one of everything that coverage tells of.
import { startApi } from './api.js';

export const kennelDocument = `openapi: 3.0.3
info: { title: Kennel, version: '1' }
paths:
  /dogs:
    get:
      tags: [Dogs]
      responses:
        '200': { description: All }
  /dogs/{id}:
    get:
      tags: [Dogs]
      responses:
        '200':
          description: One
          content:
            application/json:
              schema:
                properties:
                  age: { type: integer }
        '404': { description: None }
    delete:
      tags: [Dogs]
      summary: Rehome a dog
      responses:
        '204': { description: Gone }
  /census:
    get:
      responses:
        '200':
          description: Counts
          content:
            application/xml:
              schema: { type: object }
`;

/** `a.http:2` breaks line 19 of the document. Both files get the undocumented status of `GET /dogs`. */
export async function startKennel() {
  const api = await startApi({
    '/dogs': { status: 202, body: '' },
    '/dogs/1': { body: { age: 'three' } },
    '/dogs/2': { body: { age: 2 } },
    '/census': { headers: { 'Content-Type': 'application/xml' }, body: '<census/>' },
    '/openapi.yaml': { headers: { 'Content-Type': 'application/yaml' }, body: kennelDocument },
  });
  const other = await startApi();
  const requests = (...urls: string[]) => urls.map((url) => `###\nGET ${url}\n\n`).join('');
  const own = (...paths: string[]) => requests(...paths.map((path) => api.url + path));
  const files = {
    'openapi.yaml': kennelDocument,
    'a.http': own('/dogs/1', '/dogs/2', '/dogs', '/walks/1'),
    'b.http': own('/dogs', '/baths/hushed-word', '/walks/2', '/census', '/dogs/2') + requests(`${other.url}/weather`),
  };
  return { url: api.url, received: api.received, files };
}
