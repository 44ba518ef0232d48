// Replays the snippets in test/csharp/conformance against what real .NET did with them; see `npm run record`.
// CONFORMANCE=linq,xunit/equal narrows the run to the paths that contain one of those words.
import { relative } from 'node:path';
import { describe, expect, test } from 'vitest';
import { findTopics, isCurrent, readRecordings, readSnippets } from '../../scripts/oracle/recordings.mjs';
import { checkScript, runScript } from '../../src/csharp/index.js';
import { CsException } from '../../src/csharp/runtime/exceptions.js';
import { typeNamed } from '../../src/csharp/runtime/registry.js';
import { Fault } from '../../src/model/fault.js';
import { wholeFile } from '../../src/model/span.js';

const root = 'test/csharp/conformance';
const wanted = (process.env.CONFORMANCE ?? '').split(',');
const profile = {
  globals: {},
  types: [],
  usings: [
    'System',
    'System.Collections.Generic',
    'System.IO',
    'System.Linq',
    'System.Net',
    'System.Net.Http',
    'System.Text',
    'System.Threading',
    'System.Threading.Tasks',
  ],
  staticImports: [typeNamed('Xunit.Assert')],
};

async function replay(source) {
  let output = '';
  let throws: string | undefined;
  try {
    await runScript(source, {}, { write: (text) => (output += text), timeLimitMs: 20_000 });
  } catch (thrown) {
    if (!(thrown instanceof Fault)) throw thrown;
    throws = thrown.cause instanceof CsException ? thrown.cause.type.fullName.replaceAll('+', '.') : thrown.kind;
    return { lines: linesOf(output), throws, detail: `line ${thrown.details.span?.line}: ${thrown.message}` };
  }
  return { lines: linesOf(output), throws, detail: 'it ran to its end' };
}

function linesOf(output: string) {
  return output === '' ? [] : output.replace(/\n$/, '').split('\n');
}

for (const topic of findTopics(root).filter((path) => wanted.some((word) => path.includes(word)))) {
  describe(relative(root, topic), () => {
    const recordings = readRecordings(topic);
    for (const snippet of readSnippets(topic)) {
      test(snippet.name, async () => {
        const recorded = recordings.get(snippet.name);
        expect(isCurrent(snippet, recorded), 'The recording is missing or stale: run `npm run record`.').toBe(true);

        const source = { snippet: wholeFile(topic, snippet.code), profile };
        const errors = (await checkScript(source))
          .filter(({ severity }) => severity === 'error')
          .map(({ span, message }) => `line ${span.line}: ${message}`);
        if (recorded.compileError) {
          expect(errors, `.NET refuses it: ${recorded.compileError}`).not.toEqual([]);
          return;
        }
        expect(errors).toEqual([]);

        const { detail, ...outcome } = await replay(source);
        expect(outcome, detail).toEqual({ lines: recorded.lines, throws: recorded.throws?.replaceAll('+', '.') });
      });
    }
  });
}
