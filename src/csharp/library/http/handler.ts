import { CsObject, type Type } from '../../runtime/declarations.js';
import { defineEnum, defineType } from '../../runtime/define.js';
import type { Delegate } from '../../runtime/objects.js';
import type { Cookies, HandlerSettings, Network } from '../../runtime/outside.js';
import { currentRun } from '../../runtime/run.js';
import { field } from '../property-rows.js';

/** The part of a client that follows redirects and keeps cookies. */
export class CsHandler extends CsObject {
  followsRedirects = true;
  usesCookies = true;
  /** Kept only to be read back: every body is decompressed. */
  decompression = 0;
  cookies: Cookies | undefined;
  certificateRule: { callback: Delegate; accepts(): boolean } | undefined;

  settings(network: Network): HandlerSettings {
    this.cookies ??= network.createCookies();
    const [run, rule] = [currentRun(), this.certificateRule];
    return {
      followRedirects: this.followsRedirects,
      cookies: this.usesCookies ? this.cookies : undefined,
      acceptsAnyCertificate: rule && (() => run.within(rule.accepts)),
    };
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
