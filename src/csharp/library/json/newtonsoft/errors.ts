import { defineException } from '../../../runtime/define.js';
import { exceptionRows } from '../../property-rows.js';

const placeRows = exceptionRows('string Path', 'int LineNumber', 'int LinePosition');

export const baseExceptionType = defineException('Newtonsoft.Json.JsonException : Exception');
export const readerExceptionType = defineException('Newtonsoft.Json.JsonReaderException : JsonException', placeRows);
export const serializationExceptionType = defineException(
  'Newtonsoft.Json.JsonSerializationException : JsonException',
  placeRows,
);
