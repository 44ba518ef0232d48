// Reads a document's first file, and every file that a `$ref` of it may lead to.
import { fileURLToPath, pathToFileURL } from 'node:url';
import { decodeText } from '../../files/decode-text.js';
import { readText } from '../../files/read-text.js';
import { isWebAddress } from '../../files/relative-path.js';
import { isFile } from '../../files/stat.js';
import { childrenOf, memberOf } from '../../json/values.js';
import { Fault, toFault } from '../../model/fault.js';
import { limits } from '../../model/limits.js';
import type { Json } from '../../model/value.js';
import { jsonSource } from './json-source.js';
import type { Source } from './node.js';

/** Gives the body, and where the last redirect led. */
export type Download = (url: string) => Promise<{ url: string; body: Uint8Array }>;

/** By URL. A file that cannot be had is a fault only once a reference is followed there: it may be an example's. */
export type Sources = ReadonlyMap<string, Source | Fault>;

/** Whether a text may name another file. */
const outwardReference = /\$ref["']?\s*:\s*["']?[^#\s"']|\bmapping["']?\s*:/;

/** `name` is an absolute path or a URL. */
export async function readSources(name: string, download: Download): Promise<{ first: Source; all: Sources }> {
  const all = new Map<string, Source | Fault>();
  const waiting = new Set<string>();
  let bytes = 0;

  async function read(address: string): Promise<Source> {
    const { url, file, text } = isWebAddress(address) ? await fetched(address, download) : local(address);
    bytes += Buffer.byteLength(text);
    if (bytes > limits.openApiBytes || all.size >= limits.openApiFiles) throw tooLarge();
    const source = await parsed(url, file, text);
    all.set(address, source).set(url, source);
    if (outwardReference.test(text)) addNeighbours(source.value, url, waiting);
    return source;
  }

  if (isWebAddress(name) && !URL.canParse(name)) throw new Fault('usage', `'${name}' is not a valid URL.`);
  const first = await read(isWebAddress(name) ? name : pathToFileURL(name).href);
  for (const address of waiting) {
    if (all.has(address) || !isNeighbour(address, first.url)) continue;
    try {
      await read(address);
    } catch (thrown) {
      if (toFault(thrown).kind === 'limit' || all.size >= limits.openApiFiles) throw thrown;
      all.set(address, toFault(thrown));
    }
  }
  return { first, all };
}

/** A file stays on this machine, and a fetched document on its own server. */
function isNeighbour(address: string, first: string): boolean {
  const [one, other] = [new URL(address), new URL(first)];
  return one.protocol === other.protocol && one.host === other.host;
}

/** A URL as reports show it. */
export function withoutCredentials(url: string): string {
  const { origin, pathname } = new URL(url);
  return origin + pathname;
}

function local(url: string): { url: string; file: string; text: string } {
  const file = fileURLToPath(url);
  if (!isFile(file)) throw new Fault('file', `Cannot read the OpenAPI document '${file}': there is no such file.`);
  return { url, file, text: readText(file) };
}

async function fetched(address: string, download: Download): Promise<{ url: string; file: string; text: string }> {
  const { url, body } = await download(address);
  const file = withoutCredentials(url);
  const text = decodeText(Buffer.from(body));
  if (text === undefined) throw new Fault('file', `What ${file} sends is not text.`);
  return { url, file, text };
}

async function parsed(url: string, file: string, text: string): Promise<Source> {
  if (/^\s*</.test(text)) {
    const hint = 'Name the JSON or YAML that the page loads, such as /swagger/v1/swagger.json or /openapi/v1.json.';
    throw new Fault('file', `'${file}' is a web page, not an OpenAPI document.`, { hint });
  }
  const isJson = /\.json$/i.test(file) || (/^\s*[{[]/.test(text) && !/\.ya?ml$/i.test(file));
  return isJson ? jsonSource(url, file, text) : (await import('./yaml-source.js')).yamlSource(url, file, text);
}

function addNeighbours(value: Json, base: string, found: Set<string>): void {
  if (typeof value !== 'object') return;
  const mapping = memberOf(memberOf(value, 'discriminator') ?? null, 'mapping') ?? null;
  // A mapping may also hold the bare name of a schema.
  const mapped = childrenOf(mapping).filter((target) => /\/|\.(?:json|ya?ml)\b/i.test(String(target)));
  for (const reference of [memberOf(value, '$ref'), ...mapped]) {
    if (typeof reference !== 'string' || reference.startsWith('#') || !URL.canParse(reference, base)) continue;
    found.add(new URL(reference, base).href.replace(/#.*/s, ''));
  }
  for (const child of childrenOf(value)) addNeighbours(child, base, found);
}

function tooLarge(): Fault {
  const limit = `${limits.openApiBytes / 2 ** 20} MiB or ${limits.openApiFiles} files`;
  return new Fault('limit', `The OpenAPI document is over the limit of ${limit}.`);
}
