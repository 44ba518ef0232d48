// What loads late: the heavy or seldom used parts of .NET, for a script that does not compile without them.
// No file that `index.ts` reaches may import one of these.

import type { Type } from '../runtime/declarations.js';
import { immutableTypes } from './collections/immutable.js';
import { priorityQueueType } from './collections/priority-queue.js';
import { spanTypes } from './collections/spans.js';
import { untypedCollectionTypes } from './collections/untyped.js';
import { certificateTypes } from './http/certificates.js';
import { cookieTypes } from './http/cookies.js';
import { delegatingHandlerType } from './http/script-handlers.js';
import { newtonsoftStreamingTypes } from './json/newtonsoft/streaming.js';
import { systemTextStreamingTypes } from './json/system-text/streaming.js';
import { asymmetricTypes } from './jwt/asymmetric.js';
import { claimTypes } from './jwt/claims.js';
import { attributeTypes } from './reflection/attributes.js';
import { cipherTypes } from './system/ciphers.js';
import { compressionTypes } from './system/io/compression.js';
import { machineTypes } from './system/machine.js';
import { bigIntegerType } from './system/numbers/big-integer.js';
import { networkTypes } from './system/web/addresses.js';
import { uriComponentTypes } from './system/web/uri-components.js';
import { schedulingTypes } from './tasks/scheduling.js';
import { xmlDocumentTypes } from './xml/document.js';
import { linqXmlTypes } from './xml/linq.js';

export const lateTypes: Type[] = [
  ...spanTypes,
  bigIntegerType,
  ...immutableTypes,
  ...untypedCollectionTypes,
  priorityQueueType,
  ...attributeTypes,
  ...linqXmlTypes,
  ...xmlDocumentTypes,
  ...systemTextStreamingTypes,
  ...newtonsoftStreamingTypes,
  ...compressionTypes,
  ...cipherTypes,
  ...asymmetricTypes,
  ...claimTypes,
  ...certificateTypes,
  ...networkTypes,
  ...cookieTypes,
  ...uriComponentTypes,
  delegatingHandlerType,
  ...schedulingTypes,
  ...machineTypes,
];
