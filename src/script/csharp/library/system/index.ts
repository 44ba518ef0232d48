import type { Type } from '../../runtime/type.js';
import { cultureTypes } from './culture.js';
import { dateOnlyTypes } from './dates/date-only.js';
import { dateTimeTypes } from './dates/date-time.js';
import { timeSpanTypes } from './dates/time-span.js';
import { timeZoneTypes } from './dates/time-zone.js';
import { guidType } from './guid.js';
import { mathTypes } from './numbers/math.js';
import { numberTypes } from './numbers/members.js';

export const systemTypes: Type[] = [
  ...cultureTypes,
  ...numberTypes,
  ...mathTypes,
  ...dateTimeTypes,
  ...dateOnlyTypes,
  ...timeSpanTypes,
  ...timeZoneTypes,
  guidType,
];
