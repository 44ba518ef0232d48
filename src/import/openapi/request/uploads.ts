// Something to send where a file is asked for.

export interface Upload {
  type: string;
  fileName: string;
  content: { text: string } | { bytes: Uint8Array };
  /** False where the content is not of that type, and only holds the place of a real file. */
  isGenuine: boolean;
}

/** One grey pixel. */
const png = 'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAAAAAA6fptVAAAACklEQVR4nGNoAAAAggCBd81ytgAAAABJRU5ErkJggg==';
const pictureName = /image|photo|picture|avatar|logo|icon|thumbnail|cover/i;

/** `accepted` is a list of types or ranges, with commas between them. */
export function uploadFor(accepted: string, name: string): Upload {
  const types = accepted.split(',').map((type) => type.trim().toLowerCase());
  const [first = ''] = types;
  const isAny = /^(?:|(?:\*|application)\/\*|application\/octet-stream)$/.test(first);
  if (types.some((type) => /^image\/(?:png|\*)$/.test(type)) || (isAny && pictureName.test(name))) {
    const type = first === 'application/octet-stream' ? first : 'image/png';
    return { type, fileName: 'sample.png', content: { bytes: Buffer.from(png, 'base64') }, isGenuine: true };
  }
  const isText = /^text\/(?:plain|\*)/.test(first);
  const type = isAny ? 'application/octet-stream' : isText ? 'text/plain' : first;
  return { type, fileName: 'sample.txt', content: { text: 'Sample file' }, isGenuine: isAny || isText };
}
