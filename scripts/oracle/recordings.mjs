// The two file formats of the conformance set, shared by the recorder and by the test that replays it.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';

/** The topic files at or under a path. */
export function findTopics(path) {
  if (!statSync(path).isDirectory()) return path.endsWith('.csx') ? [path] : [];
  return readdirSync(path)
    .sort()
    .flatMap((name) => findTopics(join(path, name)));
}

export function recordingPath(topic) {
  return topic.replace(/\.csx$/, '.recorded.txt');
}

/** Each snippet of a topic as `{ name, code }`. It runs from its `// ## name` line to the next. */
export function readSnippets(topic) {
  const [, ...parts] = readFileSync(topic, 'utf8').split(/^\/\/ ## (.*)\n/m);
  const snippets = new Map();
  for (let at = 0; at < parts.length; at += 2) {
    const name = parts[at].trim();
    if (snippets.has(name)) throw new Error(`${topic} has two snippets named '${name}'.`);
    snippets.set(name, { name, code: `${parts[at + 1].trimEnd()}\n` });
  }
  return [...snippets.values()];
}

/** Ties an outcome to its snippet, so that an edit to either one is noticed. */
export function seal(code, { lines, throws, compileError }) {
  const sealed = JSON.stringify([code, lines, throws ?? null, compileError ?? null]);
  return createHash('sha256').update(sealed).digest('hex').slice(0, 12);
}

export function isCurrent(snippet, recording) {
  return recording !== undefined && recording.hash === seal(snippet.code, recording);
}

/** A topic's recordings by snippet name, each `{ hash, lines, throws?, compileError? }`. */
export function readRecordings(topic) {
  const recordings = new Map();
  const path = recordingPath(topic);
  let current;
  for (const line of existsSync(path) ? readFileSync(path, 'utf8').split('\n') : []) {
    const heading = /^## (.*) \[(\w+)\]$/.exec(line);
    if (heading) {
      current = { hash: heading[2], lines: [] };
      recordings.set(heading[1], current);
    } else if (line.startsWith('|')) current.lines.push(line.slice(2));
    else if (line.startsWith('"')) current.lines.push(JSON.parse(line));
    else if (line.startsWith('throws ')) current.throws = line.slice('throws '.length);
    else if (line.startsWith('refused ')) current.compileError = line.slice('refused '.length);
  }
  return recordings;
}

export function formatRecording(name, { hash, lines, throws, compileError }) {
  const ending = [throws && `throws ${throws}`, compileError && `refused ${compileError}`].filter(Boolean);
  return `${[`## ${name} [${hash}]`, ...lines.map(formatLine), ...ending].join('\n')}\n`;
}

/** A line that an editor or git might alter is written as a JSON string. */
function formatLine(line) {
  return /[\p{Cc}\p{Zl}\p{Zp}]|\s$/u.test(line) ? JSON.stringify(line) : `| ${line}`.trimEnd();
}
