import aws4 from 'aws4';
import { bufferOf } from '../../message/body-text.js';
import { type HttpRequest, headerValue, removeHeader, setHeader } from '../../model/exchange.js';
import { Fault } from '../../model/fault.js';
import { targetOf } from '../url.js';

export interface AwsCredentials {
  keyId: string;
  secret: string;
  region?: string | undefined;
  service?: string | undefined;
  sessionToken?: string | undefined;
}

/** Signs the request, and gives the means to sign one that a redirect makes of it. */
export function signAws(request: HttpRequest, credentials: AwsCredentials): (redirected: HttpRequest) => void {
  const written = new Set(request.headers.map(([name]) => name.toLowerCase()));
  addSignature(request, credentials);
  const added = request.headers.map(([name]) => name).filter((name) => !written.has(name.toLowerCase()));
  return (redirected) => {
    for (const name of added) removeHeader(redirected, name);
    addSignature(redirected, credentials);
  };
}

/** Adds Signature Version 4 headers. An AWS host name gives the region and the service that are left out. */
function addSignature(request: HttpRequest, { keyId, secret, region, service, sessionToken }: AwsCredentials): void {
  const { origin, path } = targetOf(request);
  const { method, body } = request;
  const headers: Record<string, string> = { Host: headerValue(request, 'host') ?? origin.host };
  for (const [name] of request.headers) {
    if (/^(x-amz-.*|content-(type|md5))$/i.test(name)) headers[name.toLowerCase()] = headerValue(request, name) ?? '';
  }
  // aws4 makes up these two for a body, but they are not ours to send.
  const extraHeadersToIgnore = { 'content-length': true, 'content-type': !headers['content-type'] };
  const content = body instanceof Uint8Array ? bufferOf(body) : body;
  const unsigned = { method, path, headers, body: content, region, service, extraHeadersToIgnore };
  const signer = new aws4.RequestSigner(unsigned, { accessKeyId: keyId, secretAccessKey: secret, sessionToken });
  if (!signer.service) {
    throw new Fault('usage', `The AWS service cannot be told from the host '${origin.host}'.`, {
      hint: 'Name the region and the service after the key and the secret.',
    });
  }
  for (const [name, value] of Object.entries(signer.sign().headers ?? {})) {
    if (/^(X-Amz-|Authorization)/.test(name)) setHeader(request, name, String(value));
  }
}
