import { once } from 'node:events';
import { connect, type LookupFunction, type Socket } from 'node:net';
import type { Options } from '../model/options.js';
import type { Call } from './call.js';
import type { DirectReader } from './direct-reader.js';
import { networkFault } from './network-fault.js';
import { openTunnel, type ProxyServer } from './proxy.js';
import type { Origin } from './url.js';

/** How an origin is reached. */
export interface Route {
  origin: Origin;
  proxy: ProxyServer | undefined;
  /** Whether a proxy is asked for a tunnel, as TLS and WebSockets need. */
  tunnels: boolean;
  options: Options;
}

/** Node's own 250 ms gives up on a distant host that also has an address of the other family. */
const addressAttemptMs = 1000;

/** A server may listen on either loopback address, whichever the hosts file names. */
const bothLoopbacks: LookupFunction = (_name, _options, found) => {
  process.nextTick(found, null, [
    { address: '127.0.0.1', family: 4 },
    { address: '::1', family: 6 },
  ]);
};

function isUnknownAuthority(thrown: unknown): boolean {
  return /SELF_SIGNED|^UNABLE_TO_/.test((thrown as NodeJS.ErrnoException).code ?? '');
}

/** A socket on which HTTP can be spoken: to the origin, or for plain HTTP to its proxy. */
export async function openSocket(
  route: Route,
  call: Call,
  protocols: string[],
  reader?: DirectReader,
  isRetry = false,
): Promise<Socket> {
  const { origin, proxy, options } = route;
  const first = proxy?.origin ?? origin;
  const tls = first.secure || origin.secure ? await import('./tls.js') : undefined;
  call.throwIfStopped();
  let socket = connect({
    host: first.hostname,
    port: first.port,
    noDelay: true,
    ...(reader && !tls && !proxy && { onread: reader.claim() }),
    autoSelectFamily: true,
    autoSelectFamilyAttemptTimeout: addressAttemptMs,
    lookup: /(^|\.)localhost$/.test(first.hostname) ? bothLoopbacks : undefined,
  });
  const reach = async (next: Socket, event: string): Promise<void> => {
    // An error between two steps must not end the process; the next step meets the closed socket.
    socket = next.on('error', () => {});
    call.onStop = (fault) => next.destroy(fault);
    await once(socket, event);
  };
  const secure = async (peer: Origin, offered: string[]): Promise<void> => {
    if (tls && peer.secure) await reach(tls.startTls(socket, peer.hostname, offered, options), 'secureConnect');
  };
  let atProxy = proxy !== undefined;
  try {
    await reach(socket, 'connect');
    if (proxy) await secure(proxy.origin, ['http/1.1']);
    if (proxy && route.tunnels) await openTunnel(socket, proxy, origin);
    atProxy = false;
    await secure(origin, protocols);
    return socket;
  } catch (thrown) {
    socket.destroy();
    if (!isRetry && isUnknownAuthority(thrown) && tls?.trustSystem())
      return openSocket(route, call, protocols, reader, true);
    throw networkFault(thrown, atProxy ? first : origin, 'connecting', atProxy ? 'the proxy ' : '');
  }
}
