import type { Type } from '../../../runtime/declarations.js';
import { defineType } from '../../../runtime/define.js';
import { Native } from '../../../runtime/objects.js';
import { settingRows } from '../../property-rows.js';
import type { CsReader } from '../../system/io/readers.js';
import type { Tree } from '../text/tree.js';
import type { SettingValues } from './settings.js';
import { parseLoosely } from './text.js';

export interface ReaderValues extends SettingValues {
  source?: CsReader;
  /** Reads the whole of the value that the reader is at. */
  take(): Tree;
}

/** A `JsonReader`. */
export type TextReader = Native<ReaderValues>;

export const textReaderTypes: Type[] = [
  defineType('abstract class Newtonsoft.Json.JsonReader : IDisposable', {
    members: () => ({
      ...settingRows<ReaderValues>({
        'DateParseHandling DateParseHandling': 'dates',
        'DateTimeZoneHandling DateTimeZoneHandling': 'zones',
        'FloatParseHandling FloatParseHandling': 'floats',
      }),
      'void Dispose()': (self: TextReader) => self.state.source?.close(),
    }),
  }),
  defineType('class Newtonsoft.Json.JsonTextReader : JsonReader', {
    members: {
      'new(TextReader reader)': (type: Type, source: CsReader) => {
        const take = (): Tree => parseLoosely(source.readToEnd(), true);
        return new Native(type, { source, take, dates: 1, zones: 3 });
      },
    },
  }),
];
