import type { Value } from '../../../runtime/declarations.js';
import { toText } from '../../../runtime/protocols.js';
import { checkSize } from '../../../runtime/run.js';
import { badFormat } from '../../../runtime/standard-exceptions.js';
import { typeOf } from '../../../runtime/values.js';
import { formatTicked } from '../dates/formats.js';
import { Ticked } from '../dates/values.js';
import { formatNumberIn } from '../numbers/format.js';
import { numericTypes } from '../numbers/math.js';

/** `toText` with a format provider. */
export function toTextIn(value: Value, format: string, provider: Value): string {
  if (provider !== null && numericTypes.includes(typeOf(value))) return formatNumberIn(value, format, provider);
  return value instanceof Ticked ? formatTicked(value, format, provider) : toText(value, format);
}

function strayBrace(format: string, offset: number): never {
  const rest = format.slice(offset);
  const digits = /^\{\d+ *(?:, *-?\d+ *)?(?::[^{}]*)?/.exec(rest)?.[0].length;
  const at = offset + (digits ?? 1);
  const reason = rest.startsWith('}')
    ? 'Unexpected closing brace without a corresponding opening brace.'
    : digits || at === format.length
      ? 'Format item ends prematurely.'
      : 'Expected an ASCII digit.';
  throw badFormat(`Input string was not in a correct format. Failure to parse near offset ${at}. ${reason}`);
}

/** `string.Format`. */
export function formatComposite(format: string, args: Value[], provider: Value = null): string {
  let size = 0;
  const item = /\{\{|\}\}|\{(\d+) *(?:, *(-?\d+) *)?(?::([^{}]*))?\}|[{}]/g;
  return format.replace(item, (written, index: string | undefined, alignment = '0', itemFormat = '', offset = 0) => {
    if (index === undefined) return written.length === 2 ? written.charAt(0) : strayBrace(format, offset);
    const value = args[Number(index)];
    if (value === undefined) {
      throw badFormat(
        'Index (zero based) must be greater than or equal to zero and less than the size of the argument list.',
      );
    }
    const text = toTextIn(value, itemFormat, provider);
    const width = Number(alignment);
    size += Math.max(text.length, Math.abs(width));
    checkSize(size);
    return width < 0 ? text.padEnd(-width) : text.padStart(width);
  });
}
