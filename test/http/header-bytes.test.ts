import { createServer } from 'node:net';
import { expect, it } from 'vitest';
import { listenForTest } from '../support/bad-servers.js';
import { runFiles } from '../support/cli.js';
import { unpassed } from '../support/verdicts.js';

/** Each character is one byte: UTF-8 within Latin-1, Latin-1, a last byte A0, beyond Latin-1, and U+FFFD. */
const samples = ['n\xc3\xa9e', 'n\xe9e', 'voil\xc3\xa0', '\xc5\x99\xc3\xad', '\xef\xbf\xbd'];

async function serve() {
  const heads: string[] = [];
  const server = createServer((socket) =>
    socket.on('data', (bytes) => {
      const head = bytes.toString('latin1');
      const [, step, at] = /^GET \/(\w+)\/(\d)/.exec(head) ?? [];
      const sample = samples[Number(at)];
      if (step === 'back') heads.push(head);
      const status = step === 'move' ? `302 Found\r\nLocation: /back/${at}/${sample}` : '200 OK';
      const given =
        step === 'give' ? `ETag: "${sample}"\r\nX-Tag: ${sample}\r\nSet-Cookie: c${at}=${sample}; Path=/\r\n` : '';
      socket.write(`HTTP/1.1 ${status}\r\n${given}Content-Length: 0\r\n\r\n`, 'latin1');
    }),
  );
  return { url: `http://127.0.0.1:${await listenForTest(server)}`, heads };
}

it('sends header bytes back as they came, through variables, captures, scripts and cookies', async () => {
  const { url, heads } = await serve();
  const files = samples.flatMap((_, at) => [
    [
      `${at}a.http`,
      `### give\n# @name give\nGET ${url}/give/${at}\n\n>>>capture\ntag from header X-Tag\n<<<\n
### back\nGET ${url}/back/${at}\nIf-Match: {{give.response.headers.ETag}}\nX-Tag: was {{tag}}!\n`,
    ],
    ...Object.entries({
      b: '\ntp.SetVariable("tag", tp.Response.Headers.GetValues("X-Tag").First());',
      c: " ts\ntp.test('keeps', () => tp.setVariable('tag', tp.response.headers.get('X-Tag')));",
    }).map(([name, script]) => [
      `${at}${name}.tp`,
      `--- TESTCASE give\n--- HTTP\nGET ${url}/give/${at}\n--- TEST${script}
--- TESTCASE back\n--- HTTP\nGET ${url}/back/${at}\nIf-Match: "{{tag}}"\nX-Tag: was {{tag}}!\n`,
    ]),
  ]);
  const run = await runFiles(Object.fromEntries(files), ['--cookies']);
  expect(unpassed(run)).toEqual([]);
  expect(heads.map((head) => /If-Match: (.*)\r\nX-Tag: (.*)/.exec(head)?.slice(1))).toEqual(
    samples.flatMap((sample) => Array(3).fill([`"${sample}"`, `was ${sample}!`])),
  );
  expect(heads.at(-1)).toContain(`Cookie: ${samples.map((sample, at) => `c${at}=${sample}`).join('; ')}\r\n`);
});

it('follows a Location by its bytes, and sends written text as Latin-1 where it fits', async () => {
  const { url, heads } = await serve();
  await runFiles({ 'a.http': `GET ${url}/move/0\nX-A: crème\nX-B: crème ř\n\n###\nGET ${url}/move/1\n` });
  expect(heads.map((head) => head.split(' ')[1])).toEqual(['/back/0/n%C3%A9e', '/back/1/n%E9e']);
  expect(heads[0]).toContain('X-A: cr\xe8me\r\nX-B: cr\xc3\xa8me \xc5\x99\r\n');
});
