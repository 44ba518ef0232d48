import type { Type } from '../../runtime/declarations.js';
import { expandoObjectType } from './expando-object.js';
import { containerTypes } from './newtonsoft/container-members.js';
import { convertTypes } from './newtonsoft/convert.js';
import { baseExceptionType, readerExceptionType, serializationExceptionType } from './newtonsoft/errors.js';
import { mergeTypes } from './newtonsoft/merge.js';
import { settingTypes } from './newtonsoft/settings.js';
import { textReaderTypes } from './newtonsoft/text-reader.js';
import { tokenTypes } from './newtonsoft/token-members.js';
import { elementTypes } from './system-text/element.js';
import { encoderTypes } from './system-text/encoders.js';
import { nodeTypes } from './system-text/node-members.js';
import { optionTypes } from './system-text/options.js';
import { jsonExceptionType } from './system-text/parse.js';
import { serializerType } from './system-text/serializer.js';

const systemTextTypes = [
  serializerType,
  jsonExceptionType,
  ...optionTypes,
  ...encoderTypes,
  ...elementTypes,
  ...nodeTypes,
];
const newtonsoftErrors = [baseExceptionType, readerExceptionType, serializationExceptionType];
const newtonsoftTypes = [
  ...convertTypes,
  ...textReaderTypes,
  ...newtonsoftErrors,
  ...settingTypes,
  ...tokenTypes,
  ...containerTypes,
  ...mergeTypes,
];

export const jsonTypes: Type[] = [...systemTextTypes, ...newtonsoftTypes, expandoObjectType];
