import { readText } from '../files/read-text.js';
import { toFault } from '../model/fault.js';
import { type Snippet, wholeFile } from '../model/span.js';
import type { Script } from '../model/suite.js';

const read = new WeakMap<Script['source'], Snippet>();

/** A script's text. Its file is read once, and one that cannot be read is a fault at the place that names it. */
export function snippetOf({ source }: Script): Snippet {
  if ('text' in source) return source;
  try {
    const snippet = read.get(source) ?? wholeFile(source.path, readText(source.path));
    read.set(source, snippet);
    return snippet;
  } catch (thrown) {
    throw toFault(thrown, source.span);
  }
}
