import { defineType } from '../../../runtime/define.js';
import { Native } from '../../../runtime/objects.js';
import type { Type } from '../../../runtime/type.js';
import type { CsReader } from '../../system/io/readers.js';
import { settingRows } from '../mapping/settings.js';
import type { SettingValues } from './settings.js';

interface ReaderValues extends SettingValues {
  source: CsReader;
}

/** A `JsonTextReader`, which is read whole: scripts use one to choose how dates and numbers are parsed. */
export type TextReader = Native<ReaderValues>;

export const textReaderTypes: Type[] = [
  defineType('abstract class Newtonsoft.Json.JsonReader : IDisposable', {
    members: () => ({
      ...settingRows<ReaderValues>({
        'DateParseHandling DateParseHandling': 'dates',
        'DateTimeZoneHandling DateTimeZoneHandling': 'zones',
        'FloatParseHandling FloatParseHandling': 'floats',
      }),
      'void Dispose()': (self: TextReader) => self.state.source.close(),
    }),
  }),
  defineType('class Newtonsoft.Json.JsonTextReader : JsonReader', {
    members: {
      'new(TextReader reader)': (type: Type, source: CsReader) => new Native(type, { source, dates: 1, zones: 3 }),
    },
  }),
];
