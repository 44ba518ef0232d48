import { encodeForm, joinFormLines, spacedFormJoiner } from '../../../../message/form.js';
import { dialects } from '../../../../model/dialect.js';
import type { Field } from '../../../../model/suite.js';
import type { ExpandStyle } from '../../../../template/expander.js';
import { percentEncoded } from '../../../../text/percent.js';
import type { RequestRun } from '../../state.js';
import { withLettersDecoded } from './charset.js';
import type { Chunk } from './included-file.js';
import { chunksOf, inBody, joined, type WrittenBody } from './pieces.js';

export function formBody(requestRun: RequestRun, fields: Field[]): string {
  const form = new URLSearchParams();
  for (const { name, value } of fields)
    form.append(requestRun.expander.expand(name, inBody), requestRun.expander.expand(value, inBody));
  return String(form);
}

export async function writtenForm(
  requestRun: RequestRun,
  { pieces, start, span, encoded }: WrittenBody,
): Promise<Chunk> {
  const { formEncoding, trimsFormFields } = requestRun.fileRun.dialect;
  const written = trimsFormFields ? spacedFormJoiner() : joinFormLines;
  const inserted: ExpandStyle['inserted'] = (value, _, isForeign) => (isForeign ? value : joinFormLines(value));
  const chunks = await chunksOf(requestRun, pieces, start, () => ({ inBody: true, written, inserted }));
  const text = joined(chunks);
  if (typeof text !== 'string' || formEncoding === 'nothing') return encoded(chunks);
  const encode = encodeForm[formEncoding];
  const { guess } = requestRun.fileRun.planned.suite;
  if (guess && formEncoding === 'values' && encode(text) !== encodeForm[dialects[guess.rival].formEncoding](text)) {
    requestRun.doubt(span, 'every value of a form is encoded');
  }
  if (formEncoding !== 'everything') return encode(String(await encoded([text], true)));
  return encodedFields(encode(text), encoded);
}

/** For a form that is percent-encoded as UTF-8 already. */
export async function encodedFields(form: string, encoded: WrittenBody['encoded']): Promise<string> {
  return String(await encoded([withLettersDecoded(form)], true)).replace(/[^\0-\x7f]+/g, percentEncoded);
}
