import { findEncoded, shortestInBase64 } from './encodings.js';
import { Needles, type OnFound } from './needles.js';

const shortestPiece = 4;
/** How many secrets are also looked for in pieces, which takes time for each. */
const mostSoughtInPieces = 100;
const ellipsis = /…|\.{3}|·{3}/g;

/** Finds values in text: as they are, encoded, line by line, or cut short. */
export class SecretFinder {
  private added: string[] = [];
  private needles = new Needles();
  private soughtInPieces: string[] = [];
  private shortest = Number.POSITIVE_INFINITY;

  get size(): number {
    return this.added.length;
  }

  get isEmpty(): boolean {
    return this.soughtInPieces.length === 0;
  }

  has(secret: string): boolean {
    return this.needles.has(secret);
  }

  add(secret: string): void {
    if (this.has(secret)) return;
    this.added.push(secret);
    this.seek(secret);
    if (/[\r\n]/.test(secret)) {
      const lines = secret.split(/\r\n?|\n/);
      this.seek(lines.join('\n'));
      for (const line of lines.map((each) => each.trim())) {
        // Hiding a line such as `},` would shred every JSON body.
        if (line.length >= shortestPiece && /[\p{L}\p{N}]/u.test(line)) this.seek(line);
      }
    }
  }

  /** Forgets all but the first and the last that were added, and those that stand in `text`. */
  keepOnly(first: number, last: number, text: string): void {
    const inText = new Set<string>();
    this.needles.find(text, (start, end) => inText.add(text.slice(start, end)));
    const kept = this.added.filter((secret, at) => at < first || at >= this.size - last || inText.has(secret));
    this.added = [];
    this.needles = new Needles();
    this.soughtInPieces = [];
    for (const secret of kept) this.add(secret);
  }

  find(text: string, onFound: OnFound): void {
    if (this.isEmpty) return;
    findEncoded(text, this.needles, this.shortest, onFound);
    this.findPieces(text, onFound);
  }

  private seek(secret: string): void {
    this.needles.add(secret);
    this.shortest = Math.min(this.shortest, secret.length);
    if (this.soughtInPieces.length < mostSoughtInPieces) this.soughtInPieces.push(secret);
    const byteLength = Buffer.byteLength(secret);
    if (byteLength !== secret.length) this.needles.add(Buffer.from(secret).toString('latin1'));
    if (byteLength < shortestInBase64) this.needles.add(Buffer.from(secret).toString('base64'));
    // A cookie is stored escaped and echoed plain.
    if (secret.includes('%')) this.needles.add(this.echoedForm(secret));
  }

  private echoedForm(secret: string): string {
    const decoded = secret.replace(/%([2-7][\da-f])/gi, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)));
    if (decoded.length < 2 * shortestPiece) return secret;
    this.shortest = Math.min(this.shortest, decoded.length);
    return decoded;
  }

  /** An assertion library or a server may have shortened a value before it got here. */
  private findPieces(text: string, onFound: OnFound): void {
    ellipsis.lastIndex = 0;
    for (let match = ellipsis.exec(text); match; match = ellipsis.exec(text)) {
      const before = match.index - (text[match.index - 1] === '"' ? 1 : 0);
      const after = ellipsis.lastIndex + (text[ellipsis.lastIndex] === '"' ? 1 : 0);
      const tail = text.slice(Math.max(before - shortestPiece, 0), before);
      const head = text.slice(after, after + shortestPiece);
      for (const secret of this.soughtInPieces) {
        for (const at of placesOf(tail, secret)) {
          const length = at + shortestPiece;
          if (text.endsWith(secret.slice(0, length), before)) onFound(before - length, before);
        }
        for (const at of placesOf(head, secret)) {
          if (text.startsWith(secret.slice(at), after)) onFound(after, after + secret.length - at);
        }
      }
    }
  }
}

function placesOf(piece: string, secret: string): number[] {
  const places: number[] = [];
  if (piece.length < shortestPiece) return places;
  for (let at = secret.indexOf(piece); at !== -1; at = secret.indexOf(piece, at + 1)) places.push(at);
  return places;
}
