// RFC 7616, and the form without qop that came before it. Each character of a challenge or an answer is one byte.
import { createHash, randomBytes } from 'node:crypto';
import { type HttpResponse, headerValue } from '../../model/exchange.js';
import { Fault } from '../../model/fault.js';
import { percentEncoded } from '../../text/percent.js';
import { type HeaderBytes, utf8Bytes } from '../header-bytes.js';
import type { Hop } from '../wire.js';

type Challenge = Map<string, string>;

interface Account {
  user: string;
  password: string;
}

const hashes = new Map([
  ['md5', 'md5'],
  ['sha-256', 'sha256'],
  ['sha-512-256', 'sha512-256'],
]);

/** Answers the Digest challenge of a 401, if it has one, and gives the response to that. */
export async function meetDigest(
  hop: Hop,
  refusal: HttpResponse,
  account: Account,
  headerBytes: HeaderBytes,
  send: (authorization: string) => Promise<HttpResponse>,
): Promise<HttpResponse> {
  const spellings = userFields(account.user);
  let response = refusal;
  let mayBeStale = true;
  for (let userField = spellings.shift(), isFirst = true; response.status === 401; isFirst = false) {
    const challenges = digestChallenges(headerBytes.write(headerValue(response, 'www-authenticate') ?? ''));
    const challenge = challenges.find(hashOf) ?? challenges[0];
    // A stale nonce says that the credentials were right.
    if (!isFirst && mayBeStale && isSet(challenge, 'stale')) mayBeStale = false;
    else if (!isFirst) userField = isSet(challenge, 'userhash') ? undefined : spellings.shift();
    if (!challenge || !userField) break;
    response = await send(answerTo(challenge, hop, account, userField));
  }
  return response;
}

/** Servers differ on a name beyond ASCII: most take UTF-8, some only the standard's `username*`, some Latin-1. */
function userFields(user: string): string[] {
  const extended = `username*=UTF-8''${percentEncoded(user).replace(/['()*]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`)}`;
  if (/[^ -~\x80-\uffff]/.test(user)) return [extended];
  const asUtf8 = `username=${quote(utf8Bytes(user))}`;
  if (/^[ -~]*$/.test(user)) return [asUtf8];
  return [asUtf8, extended, ...(/[\u0100-\uffff]/.test(user) ? [] : [`username=${quote(user)}`])];
}

function isSet(challenge: Challenge | undefined, flag: string): boolean {
  return challenge?.get(flag)?.toLowerCase() === 'true';
}

function answerTo(challenge: Challenge, hop: Hop, account: Account, userField: string): string {
  const [user, password] = [utf8Bytes(account.user), utf8Bytes(account.password)];
  const { realm = '', nonce = '', algorithm, opaque, qop: offered = '' } = Object.fromEntries(challenge);
  const hashName = hashOf(challenge);
  if (!hashName) throw new Fault('unsupported', `The Digest algorithm '${algorithm}' is not supported.`);
  const hash = (bytes: string): string => createHash(hashName).update(bytes, 'latin1').digest('hex');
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
  const content =
    qop === 'auth-int'
      ? [
          createHash(hashName)
            .update(hop.body ?? '')
            .digest('hex'),
        ]
      : [];
  const action = hash([hop.method, hop.target.path, ...content].join(':'));
  const proof = hash([identity, nonce, ...(qop ? [count, cnonce, qop] : []), action].join(':'));

  const hidesUser = isSet(challenge, 'userhash');
  const fields = [
    hidesUser ? `username=${quote(hash(`${user}:${realm}`))}` : userField,
    `realm=${quote(realm)}`,
    `nonce=${quote(nonce)}`,
    `uri=${quote(hop.target.path)}`,
    `response=${quote(proof)}`,
    algorithm && `algorithm=${algorithm}`,
    qop && `qop=${qop}, nc=${count}, cnonce=${quote(cnonce)}`,
    opaque !== undefined && `opaque=${quote(opaque)}`,
    hidesUser && 'userhash=true',
  ];
  return `Digest ${fields.filter(Boolean).join(', ')}`;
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
