// The parts of an operation, in the form of OpenAPI 3.
import { isJsonObject } from '../../json/values.js';
import type { Node } from './node.js';
import type { References } from './references.js';

/** Swagger 2.0 has ways to join a list that OpenAPI 3 has no style for. */
export const separatorKeyword = 'x-tprun-separator';

/** How the value of a parameter, a header or a form's field is written as text. */
export interface Layout {
  name: string;
  location: string;
  style: string;
  explode: boolean;
  /** Between the items of a list that is not exploded. */
  separator: string;
  /** Set where it has `content` instead of a style. */
  mediaType?: string | undefined;
}

/** Also a response's header. */
export interface Parameter extends Layout {
  node: Node;
  required: boolean;
  schema: Node | undefined;
}

export interface Media {
  node: Node;
  /** In lower case and without parameters. It may be a range such as `text/*`. */
  type: string;
  schema: Node | undefined;
}

export interface RequestBody {
  node: Node;
  required: boolean;
  content: Media[];
}

export interface Response {
  node: Node;
  content: Media[];
  headers: Parameter[];
}

const separators: Record<string, string> = { spaceDelimited: ' ', pipeDelimited: '|' };

export function parameterOf(node: Node, name: string, location: string, references: References): Parameter {
  const [media] = contentOf(node, references);
  return {
    ...layoutOf(node, name, location),
    node,
    required: node.isSet('required') || location === 'path',
    schema: media?.schema ?? node.at('schema'),
    mediaType: media?.type,
  };
}

export function layoutOf(node: Node, name: string, location: string): Layout {
  const style = node.text('style') ?? (location === 'path' || location === 'header' ? 'simple' : 'form');
  const separator = node.text(separatorKeyword);
  const explode = separator === undefined && (node.at('explode') ? node.isSet('explode') : style === 'form');
  return { name, location, style, explode, separator: separator ?? separators[style] ?? ',' };
}

export function requestBodyOf(node: Node, references: References): RequestBody {
  return { node, required: node.isSet('required'), content: contentOf(node, references) };
}

export function responseOf(node: Node, references: References): Response {
  if (!isJsonObject(node.value) && node.value !== null) node.refuse('this response is not an object');
  if (node.at('schema')) node.at('schema')?.refuse("in OpenAPI 3, a response's schema stands under 'content'");
  const headers = (node.at('headers')?.children() ?? [])
    .filter(({ key }) => key.toLowerCase() !== 'content-type')
    .map((header) => parameterOf(references.resolved(header), header.key, 'header', references));
  return { node, content: contentOf(node, references), headers };
}

function contentOf(holder: Node, references: References): Media[] {
  const content = holder.at('content');
  return (content ? references.resolved(content).children() : []).map((written) => {
    const node = references.resolved(written);
    const misplaced = node.at('schema') ? undefined : (node.at('type') ?? node.at('properties') ?? node.at('allOf'));
    if (misplaced) written.refuse("a media type's schema stands under 'schema'");
    return { node, type: written.key.replace(/;.*/s, '').trim().toLowerCase(), schema: node.at('schema') };
  });
}
