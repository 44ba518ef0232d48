import { jsonText } from '../../json/stringify.js';
import type { Node } from './node.js';

const mostVariants = 64;

/** The URLs that a server stands for, that of its defaults first. A variable that may be anything also stays as `{name}`. */
export function urlsOfServer(server: Node): string[] {
  let urls = [server.text('url') ?? '/'];
  for (const variable of server.at('variables')?.children() ?? []) {
    const written = `{${variable.key}}`;
    const listed = variable.at('enum')?.children() ?? [];
    const values = [variable.at('default'), ...listed].flatMap((node) => (node ? jsonText(node.value) : []));
    const isFree = listed.length === 0 && !urls.some((url) => url.startsWith(written) && values.length > 0);
    const all = [...new Set([...values, ...(isFree ? [written] : [])])];
    urls = urls.flatMap((url) => all.map((value) => url.split(written).join(value))).slice(0, mostVariants);
  }
  return [...new Set(urls)];
}

/** A server's host, if it names one, and its path without the last slash. `base` is the document's own URL. */
export function splitServerUrl(url: string, base: string): { host: string; path: string } {
  const [, host = '', path = ''] = /^(?:(?:[^/]*:)?\/\/([^/]*)|\{[^}]*\}(?=\/|$))?([^?#]*)/.exec(url) ?? [];
  if (path.startsWith('/') || host !== '' || url.startsWith('{')) return { host, path: path.replace(/\/+$/, '') };
  // Authors leave out the scheme more often than they name a folder with a dot or a port.
  if (/^(?:localhost\b|[\w-]+(?:\.[\w-]+)*(?:\.[a-z]{2,}|:\d+)(?:\/|$))/i.test(url))
    return splitServerUrl(`//${url}`, base);
  const { pathname } = new URL(path || '/', base.startsWith('file:') ? 'file:///' : base);
  return { host: '', path: decodeURI(pathname).replace(/\/+$/, '') };
}
