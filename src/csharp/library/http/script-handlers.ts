// The message handlers that a script writes itself.

import type { Type, Value } from '../../runtime/declarations.js';
import { defineType, extendType } from '../../runtime/define.js';
import { raise } from '../../runtime/exceptions.js';
import { startMethod } from '../../runtime/reflection.js';
import { invalidOperation } from '../../runtime/standard-exceptions.js';
import { field } from '../property-rows.js';
import { CsClient, clientType } from './client.js';
import { CsHandler, handlerType, messageHandlerType } from './handler.js';
import type { CsRequest } from './messages.js';

class Delegating extends CsHandler {
  constructor(
    type: Type,
    public inner: Value = null,
  ) {
    super(type);
  }
}

const sendAsync =
  'protected Task<HttpResponseMessage> SendAsync(HttpRequestMessage request, CancellationToken cancellationToken)';

extendType(messageHandlerType, {
  members: {
    'protected new()': (type: Type) => new CsHandler(type),
    [sendAsync]: null,
    'protected void Dispose(bool disposing)': () => null,
  },
});

extendType(handlerType, {
  members: {
    [sendAsync]: (self: CsHandler, request: CsRequest, token: Value) =>
      new CsClient(clientType, self).transmit(request, token),
  },
});

export const delegatingHandlerType: Type = defineType(
  'abstract class System.Net.Http.DelegatingHandler : HttpMessageHandler',
  {
    members: {
      'protected new(HttpMessageHandler innerHandler = null)': (type: Type, inner: Value) =>
        new Delegating(type, inner),
      'HttpMessageHandler InnerHandler': field<Delegating>('inner'),
      [sendAsync]: ({ inner }: Delegating, request: CsRequest, token: Value) =>
        startMethod(
          inner ?? raise(invalidOperation('The inner handler has not been assigned.')),
          'SendAsync',
          request,
          token,
        ),
    },
  },
);
