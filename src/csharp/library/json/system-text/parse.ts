import { isUtf8 } from 'node:buffer';
import type { Type } from '../../../runtime/declarations.js';
import { defineException } from '../../../runtime/define.js';
import { exception } from '../../../runtime/exceptions.js';
import { CsArray } from '../../../runtime/objects.js';
import { badArgument, invalidOperation } from '../../../runtime/standard-exceptions.js';
import { bytesOf } from '../../../runtime/values.js';
import { exceptionRows } from '../../property-rows.js';
import type { CsStream } from '../../system/io/streams.js';
import { readTree } from '../text/read.js';
import { isDeeperThan, type Tree } from '../text/tree.js';
import type { OptionValues } from './options.js';

/** The parameters through which JSON text can arrive. */
export const sourceParameters = ['string json', 'byte[] utf8Json', 'Stream utf8Json'];

/** Plain bytes are a body, which is read as a stream is. */
export type Source = string | CsArray | CsStream | Uint8Array;

export const jsonExceptionType = defineException(
  'System.Text.Json.JsonException : Exception',
  exceptionRows('string Path', 'long? LineNumber', 'long? BytePositionInLine'),
);

/** What the parsers throw. As in .NET, scripts cannot name it. */
const readerExceptionType = defineException('System.Text.Json.JsonReaderException : JsonException');

const loneSurrogate = /\p{Surrogate}/u;

/**
 * Only a stream may start with a byte order mark. .NET minds bytes that are not UTF-8 when their string is read, as it
 * does half a surrogate pair, so they become such a half.
 */
export function sourceText(source: Source): string {
  if (typeof source === 'string') {
    if (loneSurrogate.test(source)) throw badArgument('Cannot transcode invalid UTF-16 string to UTF-8 JSON text.');
    return source;
  }
  const isArray = source instanceof CsArray;
  const bytes = isArray ? bytesOf(source) : source instanceof Uint8Array ? source : source.readRest();
  const text = new TextDecoder('utf-8', { ignoreBOM: isArray }).decode(bytes);
  return isUtf8(bytes) ? text : text.replaceAll('\ufffd', '\udfff');
}

/** Whether a string that was parsed is no valid Unicode. */
export function isGarbled(text: string): boolean {
  return loneSurrogate.test(text);
}

export function readable(text: string): string {
  if (isGarbled(text)) throw invalidOperation('Cannot read a JSON string that is not valid UTF-8 or UTF-16.');
  return text;
}

export function parseStrictly(source: Source, options: OptionValues = {}): Tree {
  return parseText(sourceText(source), options, readerExceptionType);
}

export function parseText(text: string, options: OptionValues, thrown: Type): Tree {
  const tree = readTree(text, {
    comments: Boolean(options.comments),
    trailingCommas: Boolean(options.trailingCommas),
    loose: false,
    refuse(cause, line, column) {
      const failure = exception(thrown, `${cause} LineNumber: ${line} | BytePositionInLine: ${column}.`);
      failure.properties.set('LineNumber', BigInt(line)).set('BytePositionInLine', BigInt(column));
      if (thrown === jsonExceptionType) failure.properties.set('Path', '$');
      return failure;
    },
  });
  return withinDepth(tree, options, thrown);
}

export function withinDepth(tree: Tree, { maxDepth }: OptionValues, thrown = jsonExceptionType): Tree {
  if (!isDeeperThan(tree, maxDepth)) return tree;
  throw exception(thrown, `The maximum configured depth of ${maxDepth} has been exceeded.`);
}
