import type { Type } from '../../runtime/declarations.js';
import { consoleTypes } from './console.js';
import { convertTypes } from './convert/convert.js';
import { cryptographyTypes } from './cryptography.js';
import { cultureTypes } from './culture.js';
import { dateOnlyTypes } from './dates/date-only.js';
import { dateTimeTypes } from './dates/date-time.js';
import { timeSpanTypes } from './dates/time-span.js';
import { timeZoneTypes } from './dates/time-zone.js';
import { enumTypes } from './enums.js';
import { environmentTypes } from './environment.js';
import { guardedTypes } from './guards.js';
import { guidType } from './guid.js';
import { diskTypes } from './io/disk.js';
import { fileTypes } from './io/files.js';
import { pathType } from './io/path.js';
import { readerTypes } from './io/readers.js';
import { streamTypes } from './io/streams.js';
import { mathTypes } from './numbers/math.js';
import { numberTypes } from './numbers/members.js';
import { randomType } from './random.js';
import { regexTypes } from './regex/regex.js';
import { charTypes } from './text/char.js';
import { encodingTypes } from './text/encoding.js';
import { stringTypes } from './text/string.js';
import { stringBuilderType } from './text/string-builder.js';
import { versionType } from './version.js';
import { webUtilityType } from './web/escaping.js';
import { queryTypes } from './web/query.js';
import { uriTypes } from './web/uri.js';
import { uriBuilderType } from './web/uri-builder.js';

export const systemTypes: Type[] = [
  ...consoleTypes,
  ...convertTypes,
  ...cryptographyTypes,
  ...cultureTypes,
  ...dateOnlyTypes,
  ...dateTimeTypes,
  ...timeSpanTypes,
  ...timeZoneTypes,
  ...enumTypes,
  ...environmentTypes,
  ...guardedTypes,
  guidType,
  ...diskTypes,
  ...fileTypes,
  pathType,
  ...readerTypes,
  ...streamTypes,
  ...mathTypes,
  ...numberTypes,
  randomType,
  ...regexTypes,
  ...charTypes,
  ...encodingTypes,
  ...stringTypes,
  stringBuilderType,
  versionType,
  webUtilityType,
  ...queryTypes,
  ...uriTypes,
  uriBuilderType,
];
