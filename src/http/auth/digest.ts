// RFC 7616, and the form without qop that came before it.
import { createHash, randomBytes } from 'node:crypto';
import { type Header, type HttpResponse, headerValue } from '../../model/exchange.js';
import { Fault } from '../../model/fault.js';
import type { Hop } from '../wire.js';

type Challenge = Map<string, string>;

const hashes = new Map([
  ['md5', 'md5'],
  ['sha-256', 'sha256'],
  ['sha-512-256', 'sha512-256'],
]);

/** The Authorization header that a 401 asks for; undefined if it has no Digest challenge. */
export function answerDigest(
  hop: Hop,
  response: HttpResponse,
  { user, password }: { user: string; password: string },
): Header | undefined {
  const challenges = digestChallenges(headerValue(response, 'www-authenticate') ?? '');
  const challenge = challenges.find(hashOf) ?? challenges[0];
  if (!challenge) return undefined;
  const { realm = '', nonce = '', algorithm, opaque, qop: offered = '', userhash } = Object.fromEntries(challenge);
  const hashName = hashOf(challenge);
  if (!hashName) throw new Fault('unsupported', `The Digest algorithm '${algorithm}' is not supported.`);
  const hash = (data: string | Uint8Array): string => createHash(hashName).update(data).digest('hex');
  const qop = ['auth', 'auth-int'].find((name) =>
    offered
      .toLowerCase()
      .split(/\s*,\s*/)
      .includes(name),
  );
  const count = '00000001';
  const cnonce = randomBytes(16).toString('hex');

  let identity = hash(`${user}:${realm}:${password}`);
  if (/-sess$/i.test(algorithm ?? '')) identity = hash(`${identity}:${nonce}:${cnonce}`);
  const action = hash(`${hop.method}:${hop.target.path}${qop === 'auth-int' ? `:${hash(hop.body ?? '')}` : ''}`);
  const proof = hash([identity, nonce, ...(qop ? [count, cnonce, qop] : []), action].join(':'));

  const hidesUser = userhash?.toLowerCase() === 'true';
  const fields = [
    `username=${quote(hidesUser ? hash(`${user}:${realm}`) : user)}`,
    `realm=${quote(realm)}`,
    `nonce=${quote(nonce)}`,
    `uri=${quote(hop.target.path)}`,
    `response=${quote(proof)}`,
    algorithm && `algorithm=${algorithm}`,
    qop && `qop=${qop}, nc=${count}, cnonce=${quote(cnonce)}`,
    opaque !== undefined && `opaque=${quote(opaque)}`,
    hidesUser && 'userhash=true',
  ];
  return ['Authorization', `Digest ${fields.filter(Boolean).join(', ')}`];
}

function hashOf(challenge: Challenge): string | undefined {
  return hashes.get((challenge.get('algorithm') ?? 'md5').toLowerCase().replace(/-sess$/, ''));
}

/** One header may offer several schemes: a word with no `=` starts the next. */
function digestChallenges(header: string): Challenge[] {
  const challenges: Challenge[] = [];
  let current: Challenge = new Map();
  for (const [, name = '', quoted, bare] of header.matchAll(/([\w-]+)(?:\s*=\s*(?:"((?:\\.|[^"\\])*)"|([^\s,]*)))?/g)) {
    const value = quoted?.replace(/\\(.)/g, '$1') ?? bare;
    if (value !== undefined) current.set(name.toLowerCase(), value);
    else {
      current = new Map();
      if (name.toLowerCase() === 'digest') challenges.push(current);
    }
  }
  return challenges;
}

function quote(text: string): string {
  return `"${text.replace(/["\\]/g, '\\$&')}"`;
}
