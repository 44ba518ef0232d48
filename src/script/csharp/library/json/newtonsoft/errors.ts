import { defineException } from '../../../runtime/define.js';
import type { CsException } from '../../../runtime/exceptions.js';
import type { Rows } from '../../../runtime/rows.js';

const placeRows: Rows = Object.fromEntries(
  ['string Path', 'int LineNumber', 'int LinePosition'].map((signature) => [
    signature,
    (self: CsException) => self.properties.get(signature.slice(signature.indexOf(' ') + 1)),
  ]),
);

export const baseExceptionType = defineException('Newtonsoft.Json.JsonException : Exception');
export const readerExceptionType = defineException('Newtonsoft.Json.JsonReaderException : JsonException', placeRows);
export const serializationExceptionType = defineException(
  'Newtonsoft.Json.JsonSerializationException : JsonException',
  placeRows,
);
