// The callback with which a handler accepts any certificate. One that looks at its arguments is refused.

import { Boxed, CsObject, type Type } from '../../runtime/declarations.js';
import { defineEnum, defineType, extendType } from '../../runtime/define.js';
import { invoke } from '../../runtime/driver.js';
import { CsException, unsupported } from '../../runtime/exceptions.js';
import { Delegate } from '../../runtime/objects.js';
import { typeNamed } from '../../runtime/registry.js';
import { types } from '../../runtime/types.js';
import { type CsHandler, handlerType } from './handler.js';

function refuse(doing = 'looks at the request, the certificate or its errors'): never {
  throw unsupported(
    `a ServerCertificateCustomValidationCallback that ${doing}`,
    'A callback may only return true. To trust one authority, leave it out and run with --cacert.',
  );
}

const namespace = 'System.Security.Cryptography.X509Certificates';

function defineUnreadable(name: string, members: string): Type {
  const refusal = () => refuse();
  return defineType(`class ${namespace}.${name}`, {
    format: refusal,
    equals: refusal,
    members: Object.fromEntries(members.split(', ').map((signature) => [signature, refusal])),
  });
}

const certificateType = defineUnreadable(
  'X509Certificate2',
  'string Subject, string Issuer, string Thumbprint, string SerialNumber, DateTime NotBefore, DateTime NotAfter, byte[] RawData, string GetCertHashString(), bool Verify()',
);
const chainType = defineUnreadable(
  'X509Chain',
  'dynamic ChainPolicy, dynamic ChainStatus, dynamic ChainElements, bool Build(X509Certificate2 certificate)',
);
const errorsType = defineEnum(
  'System.Net.Security.SslPolicyErrors',
  { None: 0, RemoteCertificateNotAvailable: 1, RemoteCertificateNameMismatch: 2, RemoteCertificateChainErrors: 4 },
  'flags',
);

/** The callback's arguments, each of which refuses to be read. */
function sealedArguments(): (CsObject | Boxed)[] {
  const request = new Proxy(new CsObject(typeNamed('HttpRequestMessage')), {
    get: (target, key) => (key in target ? Reflect.get(target, key) : refuse()),
  });
  const errors = Object.defineProperty(new Boxed(errorsType, 0), 'value', { get: () => refuse() });
  return [request, new CsObject(certificateType), new CsObject(chainType), errors];
}

function accepts(callback: Delegate): boolean {
  try {
    return invoke(callback, ...sealedArguments()) === true || refuse('returns false');
  } catch (thrown) {
    throw thrown instanceof CsException ? refuse('throws') : thrown;
  }
}

const callback = 'Func<HttpRequestMessage, X509Certificate2, X509Chain, SslPolicyErrors, bool>';

extendType(handlerType, {
  members: {
    [`static ${callback} DangerousAcceptAnyServerCertificateValidator`]: () => {
      const parts = [typeNamed('HttpRequestMessage'), certificateType, chainType, errorsType, types.bool];
      return new Delegate(typeNamed('Func', parts.length).of(...parts), () => true);
    },
    [`${callback} ServerCertificateCustomValidationCallback`]: {
      get: (self: CsHandler) => self.certificateRule?.callback,
      set(self: CsHandler, given: Delegate | null) {
        self.certificateRule = given ? { callback: given, accepts: () => accepts(given) } : undefined;
      },
    },
    'ClientCertificateOption ClientCertificateOptions': {
      get: () => 0,
      set(_: CsHandler, option: number) {
        if (option !== 0) throw unsupported('ClientCertificateOption.Automatic', 'Give a certificate with --cert.');
      },
    },
  },
});

export const certificateTypes: Type[] = [
  certificateType,
  chainType,
  errorsType,
  defineEnum('System.Net.Http.ClientCertificateOption', ['Manual', 'Automatic']),
];
