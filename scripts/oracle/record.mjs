// Records what real .NET does with the conformance snippets that are new or have changed.
//   npm run record -- [files or folders]   (default: test/csharp/conformance)
//   npm run record -- --names              rewrites the indexes of .NET's public names and signatures
//   npm run record -- --aspnet             records an ASP.NET app's OpenAPI documents and answers
import { writeFileSync } from 'node:fs';
import { recordAspNet } from './aspnet/record.mjs';
import { runOracle } from './dotnet.mjs';
import { writeIndexes } from './indexes.mjs';
import {
  findTopics,
  formatRecording,
  isCurrent,
  readRecordings,
  readSnippets,
  recordingPath,
  seal,
} from './recordings.mjs';

const args = process.argv.slice(2);
if (args.includes('--names')) await writeIndexes();
else if (args.includes('--aspnet')) await recordAspNet();
else record(args.length > 0 ? args : ['test/csharp/conformance']);

function record(paths) {
  const topics = paths
    .flatMap(findTopics)
    .map((path) => ({ path, snippets: readSnippets(path), recordings: readRecordings(path) }));
  const pending = topics.flatMap((topic) =>
    topic.snippets
      .filter((snippet) => !isCurrent(snippet, topic.recordings.get(snippet.name)))
      .map((snippet) => ({ topic, ...snippet })),
  );
  console.log(`Recording ${pending.length} snippets.`);
  while (pending.length > 0) recordUntilCrash(pending);
  for (const { path, snippets, recordings } of topics) {
    const recorded = snippets.filter(({ name }) => recordings.has(name));
    writeFileSync(
      recordingPath(path),
      recorded.map(({ name }) => formatRecording(name, recordings.get(name))).join('\n'),
    );
  }
}

/** Takes snippets off the queue. One that kills the process is reported and left without a recording. */
function recordUntilCrash(pending) {
  const { stdout, stderr } = runOracle([], JSON.stringify(pending.map(({ code }) => code)));
  for (const line of stdout.split('\n').filter(Boolean)) {
    const { topic, name, code } = pending.shift();
    const { output, throws, compileError } = JSON.parse(line);
    const outcome = { lines: output === '' ? [] : output.replace(/\n$/, '').split('\n'), throws, compileError };
    topic.recordings.set(name, { hash: seal(code, outcome), ...outcome });
    if (compileError) console.log(`${topic.path} > ${name}: does not compile: ${compileError}`);
    if (throws) console.log(`${topic.path} > ${name}: throws ${throws}`);
  }
  const crashed = pending.shift();
  if (crashed) {
    console.error(`${crashed.topic.path} > ${crashed.name}: not recorded. ${stderr.slice(0, 300)}`);
    process.exitCode = 1;
  }
}
