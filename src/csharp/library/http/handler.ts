import { CsObject, type Type } from '../../runtime/declarations.js';
import { defineEnum, defineType } from '../../runtime/define.js';
import type { Cookies, Network, SendOptions } from '../../runtime/outside.js';
import { field } from '../property-rows.js';

/** The part of a client that follows redirects and keeps cookies. */
export class CsHandler extends CsObject {
  followsRedirects = true;
  usesCookies = true;
  /** Kept only to be read back: every body is decompressed. */
  decompression = 0;
  cookies: Cookies | undefined;

  settings(network: Network): SendOptions['handler'] {
    this.cookies ??= network.createCookies();
    return { followRedirects: this.followsRedirects, cookies: this.usesCookies ? this.cookies : undefined };
  }
}

export const messageHandlerType = defineType('abstract class System.Net.Http.HttpMessageHandler : IDisposable');

export const handlerType: Type = defineType('class System.Net.Http.HttpClientHandler : HttpMessageHandler', {
  members: () => ({
    'new()': (type: Type) => new CsHandler(type),
    'bool AllowAutoRedirect': field<CsHandler>('followsRedirects'),
    'bool UseCookies': field<CsHandler>('usesCookies'),
    'DecompressionMethods AutomaticDecompression': field<CsHandler>('decompression'),
  }),
});

export const handlerTypes: Type[] = [
  handlerType,
  messageHandlerType,
  defineEnum('System.Net.DecompressionMethods', { None: 0, GZip: 1, Deflate: 2, Brotli: 4, All: -1 }, 'flags'),
];
