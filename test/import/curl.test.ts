import { spawnSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { type Received, startApi } from '../support/api.js';
import { launch, runFolder } from '../support/cli.js';
import { importInto, partsOf } from './imported.js';

const hasCurl = spawnSync('bash', ['-c', 'curl --version']).status === 0;

const files = {
  'bed.json': '{\n  "name": "Kale"\n}\n',
  'note.txt': 'sow in May & water',
  'seed packet.png': Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a),
};

const commands = String.raw`
curl -s $API/plain
curl -sSX DELETE "$API/beds/7?hard=true#top"
curl -I "$API/head"
curl '@API/browser?q=a%20b' \
  -H 'accept: application/json, text/plain' \
  -H 'content-type: application/json' \
  -H 'sec-ch-ua: "Not;A=Brand";v="24"' \
  -b 'sid=c00kie-value; theme=dark' \
  --data-raw $'{"note":"it\'s \u00e9\x21\\n","path":"C:\\\\beds"}'
curl $API/form -d name=Kale -d 'note=a b' --data-urlencode 'tip=sun & shade=ok' --data-urlencode =é --data-urlencode tip@note.txt
curl $API/untyped -d '{"rows": [1, 2]}'
curl $API/json --json '{"a":' --json ' 1}'
curl -G $API/query?x=1 -d a=1 --data-urlencode "who=$WHO"
curl $API/stripped -H 'Content-Type: application/json' -d @bed.json
curl $API/binary --data-binary @bed.json
curl $API/raw --data-raw @bed.json
curl $API/bytes -H 'Content-Type: application/octet-stream' --data-binary $'\xff\xfe\001'
curl $API/upload/ -T note.txt
curl $API/empty -X POST -H 'X-Empty;' -H 'Content-Type:' -d 'x'
curl -u 'ada:pa ss,#word' $API/basic -A 'Garden/2' -e http://localhost/from -r 0-99
curl http://ada:s%40ltier@@HOST/userinfo
curl -u key-as-user: $API/key-user
curl --oauth2-bearer tok-1234567 --url $API/bearer
curl -H "Authorization: Bearer $TOKEN" -H "X-Api-Key: key-7654321" "$API/keys?access_token=query-t0ken"
curl $API/login -H 'Content-Type: application/json' -d '{"user":"ada","password":"body\"secret"}'
curl $API/parts -F name=Kale -F 'photo=@seed packet.png' --form-string 'raw=@not;a=file' -F 'note=<note.txt'
curl $API/typed-parts -F 'meta={"a":1};type=application/json' -F 'doc=@note.txt;filename=tips.md;type=text/markdown' -F 'q="a;b"'
curl $API/hand-parts -H 'Content-Type: multipart/form-data; boundary=--B' --data-raw $'----B\r\nContent-Disposition: form-data; name="password"\r\n\r\nparts-secret\r\n----B--\r\n'
curl $API/lines -H 'Content-Type: application/x-ndjson' --data-binary '{"n":1}'
curl $API/latin -H 'Content-Type: text/plain; charset=iso-8859-1' -d 'é'
curl "$API/braces?f\[a\]=1" -H 'X-Template: {{name}}' -H 'Content-Type: text/plain' -d '{{$guid}} {% if a %}'
curl $API/document -H 'Content-Type: text/plain' --data-binary @- <<END
for $WHO
### \$5
END
BED=12; curl $API/beds/$BED && BED=13
curl "$API/beds/${'$'}{BED}/${'$'}{ROW:-first}" 2>&1 >/dev/null
curl $API/one $API/two -H 'X-Both: 1' --next $API/three -d n=3
curl $API/moved; curl -L $API/moved
curl $API/cookie; curl $API/no-cookie
curl -c jar $API/cookie; curl -b jar $API/with-cookie
`;

/** Without what differs between any two programs. */
function comparable(request: Received) {
  const {
    connection,
    expect: expectation,
    'user-agent': agent,
    'content-type': type,
    'content-length': length,
    ...headers
  } = request.headers;
  const hasOwnBoundary = /boundary=(?!--B)/.test(type ?? '');
  return {
    line: `${request.method} ${request.url}`,
    headers: { ...headers, agent: agent?.replace(/^(curl|tprun)\/.*/, ''), ...(!hasOwnBoundary && { type, length }) },
    body: hasOwnBoundary ? partsOf(request) : request.bytes.toString('latin1'),
  };
}

describe.concurrent('import curl', () => {
  test.skipIf(!hasCurl)('sends what curl sends, and commits no credential', async ({ onTestFinished }) => {
    const routes = {
      '/moved': { status: 302, headers: { Location: '/there' } },
      '/cookie': { headers: { 'Set-Cookie': 'visit=1' } },
    };
    const api = await startApi(routes, onTestFinished);
    const script = commands.replaceAll('@API', api.url).replaceAll('@HOST', `127.0.0.1:${api.port}`);
    const imported = await importInto({ ...files, 'calls.sh': script }, ['curl', 'calls.sh']);
    const env = { API: api.url, WHO: 'me&you', TOKEN: 'env-t0ken' };
    await launch('bash', ['calls.sh'], { cwd: imported.cwd, env: { ...env, LC_ALL: 'C.UTF-8' } }).done;
    const byCurl = api.received.splice(0).map(comparable);

    const values = Object.entries(env).flatMap(([name, value]) => ['--var', `${name}=${value}`]);
    const run = await runFolder(imported.cwd, ['out', '--strict', ...values]);
    expect(byCurl.length).toBe(39);
    expect(api.received.map(comparable)).toEqual(byCurl);
    expect([run.code, imported.marks], run.output).toEqual([0, []]);
    expect(imported.stdout).toContain('These have no value yet: API, WHO, TOKEN.');
    for (const secret of [
      'c00kie-value',
      'pa ss',
      'key-as-user',
      'ltier',
      'tok-1234567',
      'key-7654321',
      'query-t0ken',
      'body\\',
      'parts-secret',
    ]) {
      expect(imported.secrets).toContain(secret);
      expect(imported.committed + imported.stdout).not.toContain(secret);
    }
  });

  test('reads the quoting of cmd.exe', async ({ onTestFinished }) => {
    const api = await startApi({}, onTestFinished);
    const script = String.raw`REM Add a bed
curl ^"https://garden.invalid/beds?a=1^&b=caf^%^C3^%^A9^" ^
  -H ^"content-type: application/json^" ^
  --data-raw ^"^{^\^"name^\^":^

^\^"a ^& b^\^"^}^" &
curl.exe "https://garden.invalid/caf%C3%A9/%BED_ID%" -H "Content-Type: text/plain" -d "say ""hi"" \"there\" ^ C:\beds" > out.txt
`.replaceAll('\n', '\r\n');
    const imported = await importInto({ 'calls.cmd': script }, ['curl', 'calls.cmd', '--base-url', `${api.url}/`]);
    const run = await runFolder(imported.cwd, ['out', '--strict', '--var', 'BED_ID=7']);
    expect(run.tests.map(({ name, status }) => [name, status])).toEqual([
      ['Add a bed', 'passed'],
      ['POST /caf%C3%A9/‹BED_ID›', 'passed'],
    ]);
    expect(api.received.map(({ url, body }) => [url, body])).toEqual([
      ['/beds?a=1&b=caf%C3%A9', '{"name":\n"a & b"}'],
      ['/caf%C3%A9/7', 'say "hi" "there" ^ C:\\beds'],
    ]);
  });

  test('lists and marks what it cannot carry over, and runs no shell', async ({ onTestFinished }) => {
    const api = await startApi({}, onTestFinished);
    const cases = {
      'curl -k @/a': "curl's -k is not carried over. Run tprun with --insecure.",
      'curl --brand-new its-value @/a': "curl's --brand-new is not carried over.",
      'curl --proxy-user ada:hidden-word @/a': "curl's --proxy-user is not carried over.",
      'curl @/a -H': "curl's -H with no value is not carried over.",
      'curl @/a -H "X-When: $(touch ran)"': 'A shell would work out the value',
      'curl @/a -H "X-When: `touch ran`"': 'A shell would work out the value',
      'curl @/a | grep -q ok': "The command 'grep' on line 7",
      'sleep 1; curl @/a': "The command 'sleep' on line 8",
      'curl @/a -b cookies.txt': 'The cookies in the file',
      'curl @/a -d @-': 'The data from standard input is missing.',
      'curl @/a -T gone.bin': "The file 'gone.bin' was not found.",
      'curl "@/[1-3]"': 'as a list or a range',
      'curl @/a -H Accept:': "tprun always sends the header 'Accept'.",
      "curl @/a -H $'X-A: 1\\r\\nX-B: 2'": "The header 'X-A' is left out",
      'curl @/a -H "X-Name: Zoë"': 'in Latin-1',
      'curl @/a -X GRAPHQL': "tprun cannot send the method 'GRAPHQL'.",
      'curl @/a -d "{$NAME}"': 'declared as a form',
      'curl @/a -d a=1 -F b=2': 'several bodies',
      'time curl @/a': "The 'time' on line",
      'http_proxy=elsewhere curl @/a': 'The setting of http_proxy',
    };
    const script = Object.keys(cases).join('\n').replaceAll('@/', `${api.url}/`);
    const imported = await importInto({ 'calls.sh': script }, ['curl', 'calls.sh']);
    expect(imported.marks.map(({ text }) => text)).toEqual(
      Object.values(cases).map((text) => expect.stringContaining(text)),
    );
    expect(imported.committed + imported.stdout).not.toContain('hidden-word');

    const run = await runFolder(imported.cwd, ['out', '--var', 'NAME=a', '--var', 'shell_5=a', '--var', 'shell_6=a']);
    expect([run.code, run.statuses]).toEqual([1, Object.keys(cases).map(() => 'errored')]);
    // The request with no file to send errors before it is judged.
    const places = imported.marks.filter(({ text }) => !text.includes('gone.bin')).map(({ place }) => place);
    expect(run.places).toEqual(expect.arrayContaining(places));
    expect(() => run.read('ran')).toThrow('ENOENT');
  });
});
