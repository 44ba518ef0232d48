import { percentEncoded } from '../../text/percent.js';
import { type FunctionRow, type FunctionTable, refuse } from './arguments.js';

function digest(algorithm: string): FunctionRow {
  return [[1], ([text = '']) => process.getBuiltinModule('node:crypto').hash(algorithm, text)];
}

function base64Decode([text = '']: string[]): string {
  if (!/^[\w+/-]*={0,2}$/.test(text) || text.length % 4 === 1) refuse(`'${text}' is not Base64.`);
  return Buffer.from(text, 'base64').toString();
}

function urlEncode([text = '']: string[]): string {
  return percentEncoded(text)
    .replace(/[!'()*]/g, (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`)
    .replaceAll('%20', '+');
}

function urlDecode([text = '']: string[]): string {
  try {
    return decodeURIComponent(text.replaceAll('+', ' '));
  } catch {
    return refuse(`'${text}' is not percent-encoded text.`);
  }
}

/** Of a URL's path, still percent-encoded. */
function lastSegment([url = '']: string[]): string {
  const path = url.replace(/[?#].*/s, '').replace(/^(?:\w+:)?\/\/[^/]*/, '');
  const last = path.split('/').findLast(Boolean) ?? '';
  return /^(?:\.|%2e){0,2}$/i.test(last) ? refuse(`'${url}' has no last segment.`) : last;
}

export const encodingFunctions: FunctionTable = {
  base64: [[1], ([text = '']) => Buffer.from(text).toString('base64')],
  base64Decode: [[1], base64Decode],
  md5: digest('md5'),
  sha256: digest('sha256'),
  urlEncode: [[1], urlEncode],
  urlDecode: [[1], urlDecode],
  lastSegment: [[1], lastSegment],
  json: [[1], ([text = '']) => text],
};
