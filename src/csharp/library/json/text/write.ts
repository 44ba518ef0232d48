import type { Tree } from './tree.js';

/** Turns a string's content into what stands between its quotes. */
export type Escaping = (text: string) => string;

export interface Layout {
  escaping: Escaping;
  /** One level of indentation; without it, the text is one line. */
  indent?: string | undefined;
  newLine?: string | undefined;
}

const shortEscapes = new Map(
  Object.entries({ '\b': 'b', '\f': 'f', '\n': 'n', '\r': 'r', '\t': 't', '\\': '\\', '"': '"' }),
);

/** Escapes what `pattern` matches, in the two-character form where JSON has one. */
export function escapingOf(pattern: RegExp, hexCase: 'upper' | 'lower', quote: 'short' | 'hex'): Escaping {
  const escapeUnit = (unit: string): string => {
    const short = unit === '"' && quote === 'hex' ? undefined : shortEscapes.get(unit);
    const hex = unit.charCodeAt(0).toString(16).padStart(4, '0');
    return `\\${short ?? `u${hexCase === 'upper' ? hex.toUpperCase() : hex}`}`;
  };
  return (text) => text.replace(pattern, (match) => match.split('').map(escapeUnit).join(''));
}

/** No more than JSON demands: for messages. */
export const plainLayout: Layout = { escaping: (text) => JSON.stringify(text).slice(1, -1) };

export function writeTree(tree: Tree, layout: Layout): string {
  return write(tree, layout, layout.indent === undefined ? '' : (layout.newLine ?? '\n'));
}

/** The start of a value, for a message. */
export function excerptOf(tree: Tree): string {
  const text = writeTree(tree, plainLayout);
  return text.length > 80 ? `${text.slice(0, 80)}...` : text;
}

function write(tree: Tree, layout: Layout, margin: string): string {
  const inner = margin + (layout.indent ?? '');
  const join = (parts: string[]): string => (parts.length > 0 ? inner + parts.join(`,${inner}`) + margin : '');
  switch (tree.kind) {
    case 'string':
      return `"${tree.verbatim ? tree.text : layout.escaping(tree.text)}"`;
    case 'array':
      return `[${join(tree.items.map((item) => write(item, layout, inner)))}]`;
    case 'object': {
      const colon = margin ? ': ' : ':';
      return `{${join(tree.members.map(([name, value]) => `"${layout.escaping(name)}"${colon}${write(value, layout, inner)}`))}}`;
    }
    default:
      return tree.text;
  }
}
