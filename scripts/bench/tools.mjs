// A tool takes the server's origin and a number of requests, and gives the files and the command for that work.

export const report = 'junit.xml';

export function idsUpTo(count) {
  return Array.from({ length: count }, (_, index) => index + 1);
}

const expectations = (id) => `>>>\nexpect status 200\nexpect body.id == ${id}\n<<<\n`;

const csharpTest = (id) => `--- TEST
await tp.Test("Item ${id} is found", async () =>
{
    Equal(200, tp.Response.StatusCode());
    dynamic item = await tp.Response.GetBodyAsExpandoAsync();
    Equal(${id}, (int)item.id);
});
`;

function httpFile(origin, ids) {
  return ids.map((id) => `### Item ${id}\nGET ${origin}/items/${id}\n\n${expectations(id)}`).join('\n');
}

export function toolsFor({ tprun, bareLoop }) {
  const run = (name, files, ...flags) => ({ name, files, command: [tprun, '--report-file', report, ...flags] });
  const cases = (name, check) => (origin, count) => {
    const testCase = (id) =>
      `--- TESTCASE Item ${id}\n\n--- HTTP\nGET ${origin}/items/${id}\n\n${check(id)}\n--- END\n`;
    return run(name, { 'items.tp': idsUpTo(count).map(testCase).join('\n') });
  };
  return {
    bareLoop: (origin, count) => ({ name: 'bare undici loop', files: {}, command: [bareLoop, origin, count, report] }),
    oneFile: (origin, count) => run('tprun', { 'items.http': httpFile(origin, idsUpTo(count)) }),
    csharpCases: cases('tprun, C#', csharpTest),
    expectCases: cases('tprun, `expect`', expectations),
    filesOfTen: (jobs) => (origin, count) => {
      const ids = idsUpTo(count);
      const file = (number) => [`items-${number}.http`, httpFile(origin, ids.slice(number * 10 - 10, number * 10))];
      return run(
        `tprun \`--jobs ${jobs}\``,
        Object.fromEntries(idsUpTo(Math.ceil(count / 10)).map(file)),
        '--jobs',
        jobs,
      );
    },
  };
}
