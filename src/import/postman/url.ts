import { percentEncoded } from '../../text/percent.js';
import type { Field, Piece, Text } from '../model.js';
import { joinTexts, mapLiterals, outlineOf, piecesOf, shownText, splitAll, splitText, trimText } from '../text.js';
import type { Exported } from './exported.js';
import type { Reading } from './reading.js';

/** Postman sends a URL's parts, and `raw` is only how it shows them. */
export function urlOf(url: Exported, reading: Reading): Text {
  const isObject = url.type === 'object';
  const hasParts = isObject && url.at('host').isSet;
  const written = hasParts ? addressOf(url) : (isObject ? url.at('raw') : url).text;
  const values = new Map(
    isObject
      ? url
          .at('variable')
          .items()
          .map((entry) => [entry.at('key').text || entry.at('id').text, entry])
      : [],
  );
  const [address, rawQuery] = splitText(splitText(trimText(reading.textOf(written)), '#')[0], '?');
  const filled = mapLiterals(address, (literal) =>
    piecesOf(
      ...literal.split(/(?<=\/):([^/.]+)/).map((part, index): Text => {
        if (index % 2 === 0) return part;
        const value = values.get(part)?.at('value').text;
        if (value === undefined) return `:${part}`;
        return value === ''
          ? [{ variable: reading.scope.variable(part).name }]
          : encoded(reading.textOf(value), /[?#]/g);
      }),
    ),
  );
  const query = isObject && url.at('query').isSet ? queryOf(url.at('query'), reading) : rawQuery;
  if (outlineOf(filled) !== '') return query ? piecesOf(filled, '?', query) : filled;
  reading.mark('This request has no URL.');
  return [{ variable: reading.scope.variable('missingUrl').name }];
}

function addressOf(url: Exported): string {
  const joined = (part: Exported, separator: string): string =>
    part.type === 'array'
      ? part
          .items()
          .map((item) => (item.type === 'object' ? item.at('value') : item).text)
          .join(separator)
      : part.text.replace(/^\//, '');
  const [protocol, port, path, auth] = [url.at('protocol').text, url.at('port').text, url.at('path'), url.at('auth')];
  return [
    protocol && `${protocol.replace(/:\/*$/, '')}://`,
    auth.isSet ? `${auth.at('user').text}:${auth.at('password').text}@` : '',
    joined(url.at('host'), '.'),
    port && `:${port}`,
    path.isSet ? `/${joined(path, '/')}` : '',
  ].join('');
}

function queryOf(list: Exported, reading: Reading): Piece[] | undefined {
  const parameters = reading.enabled(list, 'query parameter').map((entry) => {
    const { name, value } = reading.fieldOf(entry);
    return piecesOf(encoded(name, /[&=#]/g), entry.at('value').isSet ? piecesOf('=', encoded(value, /[&#]/g)) : '');
  });
  return parameters.length > 0 ? joinTexts(parameters, '&') : undefined;
}

/** For a credential, which replaces any parameter of its name. */
export function withParameter(url: Text, { name, value }: Field): Text {
  const [address, query] = splitText(url, '?');
  const key = encoded(name, /[&=#]/g);
  const others = (query ? splitAll(query, '&') : []).filter(
    (each) => shownText(splitText(each, '=')[0]) !== shownText(key),
  );
  const secret = piecesOf(value).map(
    (piece): Piece => (typeof piece === 'object' && 'variable' in piece ? { ...piece, as: 'percent' } : piece),
  );
  return piecesOf(address, '?', joinTexts([...others, piecesOf(key, '=', secret)], '&'));
}

/** Postman leaves `%` and `+` as they are. */
function encoded(text: Text, reserved: RegExp): Piece[] {
  return mapLiterals(text, (literal) => literal.replace(reserved, percentEncoded));
}
