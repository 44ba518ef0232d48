import { isJsonMediaType } from '../../../message/body-json.js';
import { formType } from '../../../message/form.js';
import type { Media } from '../../../openapi/document/parts.js';

const preferences: ((type: string) => boolean)[] = [
  (type) => type === 'application/json',
  (type) => isJsonMediaType(type) && !/\*|json-patch/.test(type),
  isJsonMediaType,
  (type) => type === formType,
  (type) => type === 'multipart/form-data',
  (type) => type === 'image/png',
  (type) => !type.endsWith('xml'),
  () => true,
];

/** The kind of body that is easiest to read and to check. */
export function preferredMedia(content: readonly Media[]): Media | undefined {
  return preferences.map((isLiked) => content.find(({ type }) => isLiked(type))).find(Boolean);
}
