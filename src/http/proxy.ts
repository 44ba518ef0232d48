import { BlockList, isIP, type Socket } from 'node:net';
import { basicCredentials } from '../message/basic-credentials.js';
import { type HttpResponse, headerValue } from '../model/exchange.js';
import { Fault } from '../model/fault.js';
import { authorityOf, type Origin, parseTarget } from './url.js';

export interface ProxyServer {
  origin: Origin;
  authorization: string | undefined;
}

const longestAnswer = 64 * 1024;

/** A proxy that the user named serves every host; one from the environment leaves out those in `no_proxy`. */
export function proxyFor(origin: Origin, named: string | undefined): ProxyServer | undefined {
  const url = named || variable(origin.secure ? 'https_proxy' : 'http_proxy') || variable('all_proxy');
  if (!url || (!named && isExempt(origin))) return undefined;
  try {
    const { origin: address, credentials } = parseTarget(url);
    return { origin: address, authorization: credentials && basicCredentials(credentials.user, credentials.password) };
  } catch {
    throw new Fault('usage', `The proxy '${url.replace(/[^/]*@/, '')}' is not an http or https URL.`, {
      hint: 'It comes from --proxy, or from http_proxy, https_proxy or all_proxy. SOCKS is not supported.',
    });
  }
}

/** Whether a forwarded request was refused by the proxy. What a proxy only hands on, it must mark with Via. */
export function isProxysOwn(response: HttpResponse): boolean {
  const { status } = response;
  if (status < 400) return false;
  if (status === 407 || headerValue(response, 'x-squid-error') !== undefined) return true;
  if (/;\s*error=/.test(headerValue(response, 'proxy-status') ?? '')) return true;
  return (status === 403 || status === 502 || status === 504) && headerValue(response, 'via') === undefined;
}

/** Asks the proxy on `socket` for a tunnel to `origin`. */
export function openTunnel(socket: Socket, proxy: ProxyServer, origin: Origin): Promise<void> {
  const authority = authorityOf(origin);
  const credentials = proxy.authorization ? `Proxy-Authorization: ${proxy.authorization}\r\n` : '';
  socket.write(`CONNECT ${authority} HTTP/1.1\r\nHost: ${authority}\r\n${credentials}\r\n`);
  return new Promise((resolve, reject) => {
    let answer = '';
    const finish = (): void => {
      socket.off('data', read).off('end', finish).pause();
      const status = /^HTTP\/\d\.\d (\d{3})/.exec(answer)?.[1];
      if (status?.startsWith('2')) resolve();
      else reject(refusal(proxy, authority, status));
    };
    const read = (chunk: Buffer): void => {
      answer += chunk.toString('latin1');
      if (/\n\r?\n/.test(answer) || answer.length > longestAnswer) finish();
    };
    socket.on('data', read).on('end', finish).on('error', reject);
  });
}

function refusal(proxy: ProxyServer, authority: string, status: string | undefined): Fault {
  const how = status ? `answered ${status}` : 'gave no HTTP answer';
  return new Fault('network', `The proxy ${authorityOf(proxy.origin)} ${how} when asked to connect to ${authority}.`, {
    hint:
      status === '407'
        ? 'Give the proxy its credentials, as in http://user:password@proxy:3128.'
        : 'To reach this host directly, add it to no_proxy.',
  });
}

function variable(name: string): string | undefined {
  return process.env[name] || process.env[name.toUpperCase()];
}

function isExempt(origin: Origin): boolean {
  const entries =
    variable('no_proxy')
      ?.toLowerCase()
      .split(/[\s,]+/) ?? [];
  return entries.some((entry) => {
    const [, name = entry, port] = /^\[(.*)\](?::(\d+))?$/.exec(entry) ?? /^([^:]*):(\d+)$/.exec(entry) ?? [];
    return (port === undefined || Number(port) === origin.port) && covers(name, origin.hostname);
  });
}

function covers(entry: string, hostname: string): boolean {
  if (entry === '*') return true;
  const version = isIP(hostname);
  if (version === 0) {
    const domain = entry.replace(/^\*?\./, '');
    return domain !== '' && (hostname === domain || hostname.endsWith(`.${domain}`));
  }
  const [family, width] = version === 4 ? (['ipv4', 32] as const) : (['ipv6', 128] as const);
  const [, network = '', bits = width] = /^([^/]+)(?:\/(\d+))?$/.exec(entry) ?? [];
  if (isIP(network) !== version || Number(bits) > width) return false;
  const range = new BlockList();
  range.addSubnet(network, Number(bits), family);
  return range.check(hostname, family);
}
