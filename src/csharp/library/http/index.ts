import type { Type } from '../../runtime/declarations.js';
import { clientTypes } from './client.js';
import { contentTypes } from './content.js';
import { handlerTypes } from './handler.js';
import { headerValueTypes } from './header-values.js';
import { headersType } from './headers.js';
import { httpJsonTypes } from './json.js';
import { messageTypes } from './messages.js';
import { requestExceptionType, statusCodeType } from './status.js';
import { contentHeadersType, headerListType, requestHeadersType, responseHeadersType } from './typed-headers.js';

export const httpTypes: Type[] = [
  statusCodeType,
  requestExceptionType,
  headersType,
  requestHeadersType,
  responseHeadersType,
  contentHeadersType,
  headerListType,
  ...headerValueTypes,
  ...contentTypes,
  ...messageTypes,
  ...handlerTypes,
  ...clientTypes,
  ...httpJsonTypes,
];
