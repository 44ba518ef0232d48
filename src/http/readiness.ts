import type { HttpResponse } from '../model/exchange.js';

/** Why a response says nothing about the server that is waited for, if a proxy gave it in the server's place. */
export function proxyRefusal({ status, proxy }: HttpResponse): string | undefined {
  if (status === 407) {
    const form = 'as in http://user:password@proxy:3128';
    return `${proxy ? `The proxy ${proxy}` : 'A proxy'} answered 407: give it its credentials, ${form}.`;
  }
  return proxy && `The proxy ${proxy} answered ${status}. To reach this host directly, add it to no_proxy.`;
}
