// Titles, descriptions and quoted scripts may hold credentials too.
import { isCredentialHeader, mask } from '../secrets/credential-headers.js';
import { isCredentialName } from '../secrets/credential-names.js';
import { namedFieldsIn } from '../secrets/named-fields.js';
import type { Imported } from './model.js';
import { literalOf } from './text.js';

/** `apiKey = "…"`, `password: '…'` and `set("token", "…")`. */
const namedString = /\b([A-Za-z_][\w-]{0,60})(["'`]?\s{0,9}[,:=]\s{0,9})(?=(["'`])(.{1,4096}?)\3)/g;
const bareToken =
  /(?<=\b(?:Bearer|Basic) )(?=[A-Za-z]*[^A-Za-z\s])[\w.~+/=-]{8,}|\beyJ[\w-]{8,}\.[\w.-]{8,}|(?<=:\/\/[^\s/:@]{0,80}:)[^\s/@]+(?=@)/g;
const shortestKnown = 6;

export function withMaskedProse(imported: Imported): Imported {
  const known = imported.variables
    .map(({ isSecret, value = '' }) => (isSecret && literalOf(value)) || '')
    .filter((value) => value.length >= shortestKnown);
  const masked = (text: string): string => {
    const named = [...text.matchAll(namedString)].flatMap(([, name = '', , , value = '']) =>
      isCredentialName(name) || isCredentialHeader(name) ? value : [],
    );
    const found = [...named, ...namedFieldsIn(text).map(({ start, end }) => text.slice(start, end))];
    const values = [
      ...known.filter((value) => text.includes(value)),
      ...found.filter((value) => value.length >= 4 && !value.includes('{{')),
    ];
    return values
      .sort((a, b) => b.length - a.length)
      .reduce((rest, value) => rest.replaceAll(value, mask), text)
      .replace(bareToken, mask);
  };
  const files = imported.files.map(({ path, notes, requests }) => ({
    path: path.map(masked),
    notes: notes?.map(masked),
    requests: requests.map((request) => ({
      ...request,
      title: masked(request.title),
      notes: request.notes?.map(masked),
      todos: request.todos?.map(({ text, quote }) => ({ text: masked(text), quote: quote && masked(quote) })),
    })),
  }));
  return { ...imported, files };
}
