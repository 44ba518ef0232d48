// Puts the address of each server into a variable, so that the tests can be aimed at another.
import type { Piece, Text } from './model.js';
import { literalOf, outlineOf, piecesOf, sliceText, standIn } from './text.js';
import type { Variables } from './variables.js';

const origin = /^(?:[^/?]*:\/\/)?[^/?]*/;
const leadingVariable = new RegExp(`^${standIn}(?![:.])`);

export class Servers {
  private readonly aimed = new Set<string>();

  /** `baseUrl` takes the place of every server. */
  constructor(
    private readonly variables: Variables,
    private readonly baseUrl: string | undefined,
  ) {}

  /** The URL with a variable at its start. */
  inVariable(url: Text): Text {
    const outline = outlineOf(url);
    const [first] = piecesOf(url);
    if (leadingVariable.test(outline) && first) {
      this.aim(first, outline.length === 1 || outline[1] === '?');
      return url;
    }
    const { length } = origin.exec(outline)?.[0] ?? '';
    const written = literalOf(sliceText(url, 0, length));
    if (written === undefined && this.baseUrl === undefined) return url;
    const own = written?.includes('://') ? written : `http://${written}`;
    return piecesOf([this.variables.holding('BaseUrl', this.baseUrl ?? own)], sliceText(url, length));
  }

  /** A variable that is a whole URL keeps its path. */
  private aim(piece: Piece, isWholeUrl: boolean): void {
    const variable = typeof piece === 'object' && 'variable' in piece && this.variables.named(piece.variable);
    if (!variable || this.baseUrl === undefined || this.aimed.has(variable.name)) return;
    const { value = '' } = variable;
    const outline = outlineOf(value);
    if (isWholeUrl && outline === '') return;
    this.aimed.add(variable.name);
    if (isWholeUrl && leadingVariable.test(outline)) this.inVariable(value);
    else if (isWholeUrl)
      variable.value = piecesOf(this.baseUrl, sliceText(value, origin.exec(outline)?.[0].length ?? 0));
    else variable.value = this.baseUrl + (outline.endsWith('/') ? '/' : '');
  }
}
