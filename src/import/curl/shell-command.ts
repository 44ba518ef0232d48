// What the two shells' readers give. No shell is ever started.
import type { Piece, Text } from '../model.js';

export interface ShellCommand {
  words: Piece[][];
  line: number;
  /** The comment directly above it. */
  comment?: string | undefined;
  /** Whether it reads the output of the command before it. */
  isPiped?: boolean;
  /** A here-document or a here-string, or the file after `<`. */
  input?: { text: Text } | { path: Text };
  /** What only a shell could have worked out. */
  todos: string[];
}

/** Gives the piece for `$NAME`, whose `fallback` is the one in `${NAME:-fallback}`. */
export type UseVariable = (name: string, fallback?: string) => Piece;
