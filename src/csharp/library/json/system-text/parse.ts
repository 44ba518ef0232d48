import type { Type } from '../../../runtime/declarations.js';
import { defineException } from '../../../runtime/define.js';
import { exception } from '../../../runtime/exceptions.js';
import { CsArray } from '../../../runtime/objects.js';
import { bytesOf } from '../../../runtime/values.js';
import { exceptionRows } from '../../property-rows.js';
import type { CsStream } from '../../system/io/streams.js';
import { readTree } from '../text/read.js';
import { isDeeperThan, type Tree } from '../text/tree.js';
import type { OptionValues } from './options.js';

/** The parameters through which JSON text can arrive. */
export const sourceParameters = ['string json', 'byte[] utf8Json', 'Stream utf8Json'];

export type Source = string | CsArray | CsStream;

export const jsonExceptionType = defineException(
  'System.Text.Json.JsonException : Exception',
  exceptionRows('string Path', 'long? LineNumber', 'long? BytePositionInLine'),
);

/** What the parsers throw. As in .NET, scripts cannot name it. */
const readerExceptionType = defineException('System.Text.Json.JsonReaderException : JsonException');

export function sourceText(source: Source): string {
  if (typeof source === 'string') return source;
  return new TextDecoder().decode(source instanceof CsArray ? bytesOf(source) : source.readRest());
}

export function parseStrictly(source: Source, options: OptionValues = {}, thrown: Type = readerExceptionType): Tree {
  const tree = readTree(sourceText(source), {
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
