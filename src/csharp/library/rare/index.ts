// The parts of .NET that are loaded only when a script does not compile without them.

import type { Type } from '../../runtime/type.js';
import { attributeTypes } from './attributes.js';
import { bigIntegerType } from './big-integer.js';
import { cipherTypes } from './ciphers.js';
import { compressionTypes } from './compression.js';
import { cookieTypes } from './cookies.js';
import { delegatingHandlerType } from './handlers.js';
import { immutableTypes } from './immutable.js';
import { newtonsoftStreamingTypes } from './json/newtonsoft.js';
import { systemTextStreamingTypes } from './json/system-text.js';
import { machineTypes } from './machine.js';
import { networkTypes } from './network.js';
import { priorityQueueType } from './priority-queue.js';
import { schedulingTypes } from './scheduling.js';
import { spanTypes } from './spans.js';
import { untypedCollectionTypes } from './untyped-collections.js';
import { uriComponentTypes } from './uri-components.js';
import { xmlDocumentTypes } from './xml/document.js';
import { linqXmlTypes } from './xml/linq.js';
export const rareTypes: Type[] = [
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
  ...networkTypes,
  ...cookieTypes,
  ...uriComponentTypes,
  delegatingHandlerType,
  ...schedulingTypes,
  ...machineTypes,
];
