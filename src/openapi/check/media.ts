import { isJsonMediaType } from '../../message/body-json.js';
import type { Media } from '../document/parts.js';

/** The most exact of the documented types that covers this one. */
export function mediaFor(type: string, content: Media[]): Media | undefined {
  const [, kind, suffix] = /^([^/]*)\/[^+]*(\+.*)?$/.exec(type) ?? [];
  for (const range of [type, suffix && `${kind}/*${suffix}`, `${kind}/*`, '*/*']) {
    const media = content.find((each) => each.type === range);
    if (media) return media;
  }
  return undefined;
}

/** A client reads `application/problem+json` with the schema of `application/json`, and so does the check. */
export function kindredMedia(type: string, content: Media[]): Media | undefined {
  if (!isJsonMediaType(type)) return undefined;
  return mediaFor('application/json', content) ?? content.find((each) => isJsonMediaType(each.type));
}

export function typesText(content: Media[]): string {
  return content.map(({ type }) => type).join(', ');
}
