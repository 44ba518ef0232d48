// A small parcel service for the examples and the manual to run against. It keeps everything in memory.
import { randomUUID } from 'node:crypto';
import { createServer } from 'node:http';

const port = Number(process.env.PORT ?? 4870);
const depots = [
  { code: 'BRN', city: 'Brno', open: true },
  { code: 'GHE', city: 'Ghent', open: true },
  { code: 'TRO', city: 'Tromsø', open: false },
];
const stages = ['received', 'sorted', 'delivered'];
const tokens = new Set();
const parcels = new Map();
const pickups = new Map();
let lastId = 1000;

const priceOf = (weightKg) => Math.round(450 + weightKg * 120) / 100;
const refusal = (status, error) => ({ status, body: { error } });

function issueToken({ text, token: credentials }) {
  const form = new URLSearchParams(text);
  const inForm = form.get('client_id') === 'demo' && form.get('client_secret') === 'open-sesame';
  if (!inForm && credentials !== `Basic ${btoa('demo:open-sesame')}`) return refusal(401, 'invalid_client');
  const token = randomUUID();
  tokens.add(token);
  return { body: { access_token: token, token_type: 'Bearer', expires_in: 600 } };
}

function quote({ query }) {
  const weightKg = Number(query.get('weightKg'));
  if (!(weightKg > 0)) return refusal(400, 'weightKg must be above zero');
  return { body: { weightKg, price: priceOf(weightKg), currency: 'EUR' } };
}

function findDepot({ id }) {
  const depot = depots.find(({ code }) => code === id);
  return depot ? { body: depot } : refusal(404, 'no such depot');
}

function bookPickup({ text }) {
  const pickup = { ...JSON.parse(text), id: ++lastId, state: 'booked' };
  pickups.set(String(pickup.id), pickup);
  return { status: 201, headers: { Location: `/pickups/${pickup.id}` }, body: pickup };
}

function addParcel({ text }) {
  const { recipient, city, weightKg } = JSON.parse(text);
  if (!recipient || !(weightKg > 0)) return refusal(422, 'recipient and weightKg are required');
  const parcel = { id: ++lastId, recipient, city, weightKg, price: priceOf(weightKg), status: stages[0] };
  parcels.set(String(parcel.id), parcel);
  return { status: 201, headers: { Location: `/parcels/${parcel.id}` }, body: parcel };
}

/** Each look moves the parcel one stage on, which gives the polling example something to wait for. */
function trackParcel({ id }) {
  const parcel = parcels.get(id);
  if (!parcel) return refusal(404, 'no such parcel');
  const body = { ...parcel };
  parcel.status = stages[stages.indexOf(parcel.status) + 1] ?? parcel.status;
  return { body };
}

/** The board announces each depot, and then stays open, as a live feed does. */
function watchBoard() {
  return { events: depots.map((depot, index) => `event: depot\nid: ${index + 1}\ndata: ${JSON.stringify(depot)}\n\n`) };
}

const guarded = (handler) => (request) =>
  tokens.has(request.token) ? handler(request) : refusal(401, 'a token is required');

const routes = {
  'GET /health': () => ({ body: { status: 'up' } }),
  'POST /token': issueToken,
  'GET /quote': quote,
  'GET /depots': () => ({ body: depots }),
  'GET /board': watchBoard,
  'GET /depots/:id': findDepot,
  'POST /pickups': bookPickup,
  'GET /pickups/:id': ({ id }) => (pickups.has(id) ? { body: pickups.get(id) } : refusal(404, 'no such pickup')),
  'POST /parcels': guarded(addParcel),
  'GET /parcels/:id': guarded(trackParcel),
  'DELETE /parcels/:id': guarded(({ id }) => (parcels.delete(id) ? { status: 204 } : refusal(404, 'no such parcel'))),
};

async function answer(request) {
  const { pathname, searchParams: query } = new URL(request.url, 'http://localhost');
  const [, resource, id] = pathname.split('/');
  const handler = routes[`${request.method} /${resource}${id ? '/:id' : ''}`] ?? (() => refusal(404, 'no such route'));
  const text = Buffer.concat(await request.toArray()).toString();
  return handler({ id, query, text, token: request.headers.authorization?.replace('Bearer ', '') });
}

createServer(async (request, response) => {
  const { status = 200, headers, body, events } = await answer(request).catch((error) => refusal(400, error.message));
  if (events) {
    response.writeHead(status, { 'Content-Type': 'text/event-stream' });
    for (const event of events) response.write(event);
    return;
  }
  response.writeHead(status, { ...(body && { 'Content-Type': 'application/json' }), ...headers });
  response.end(JSON.stringify(body));
}).listen(port, '127.0.0.1', () => console.log(`The parcel service is at http://127.0.0.1:${port}`));
