// How .NET's own handler follows redirects.
import type { HttpRequest } from '../../../model/exchange.js';
import { extendType } from '../../runtime/define.js';
import { raise } from '../../runtime/exceptions.js';
import { outOfRange } from '../../runtime/standard-exceptions.js';
import { type CsHandler, handlerType } from './handler.js';
import type { CsRequest } from './messages.js';

const defaultLimit = 50;
const limits = new WeakMap<CsHandler, number>();

const limitOf = (handler: CsHandler | undefined): number => (handler && limits.get(handler)) ?? defaultLimit;
const isSecure = (url: string | null): boolean => /^https:/i.test(url ?? '');

/** Decides on each redirect of one request, and keeps the script's message in step with what is sent. */
export function redirectRule(message: CsRequest, handler: CsHandler | undefined): (next: HttpRequest) => boolean {
  let left = limitOf(handler);
  return (next) => {
    if (left-- === 0 || (isSecure(message.url) && !isSecure(next.url))) return false;
    const isKept = ([name]: readonly string[]): boolean => name?.toLowerCase() !== 'authorization';
    next.headers = next.headers.filter(isKept);
    message.headers.headers = message.headers.headers.filter(isKept);
    message.method = next.method;
    message.url = next.url;
    if (next.body === undefined) message.content = null;
    return true;
  };
}

extendType<CsHandler>(handlerType, {
  members: {
    'int MaxAutomaticRedirections': {
      get: limitOf,
      set: (self: CsHandler, limit: number) => limits.set(self, limit > 0 ? limit : raise(outOfRange('value'))),
    },
  },
});
