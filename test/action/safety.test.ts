import { expect, test } from 'vitest';
import { startApi } from '../support/api.js';
import { folderWith, runCli } from '../support/cli.js';
import { commandsIn, runAction } from '../support/github-runner.js';
import { githubToken, runtimeToken, startGitHub } from '../support/github-service.js';

test('secrets are masked first, and reach no log, report, artifact or call to GitHub', async () => {
  const password = 'p@ss w+rd/"<Zq81>';
  const certificate = 'MIIBfirstLineOfKey\nMIIBsecondLineOfKey';
  const session = 'f3a9c1d7e5b2SessionValue';
  const api = await startApi({ '/login': { headers: { 'Set-Cookie': `sid=${session}; Path=/` }, body: { session } } });
  const github = await startGitHub();
  const file = `GET ${api.url}/login

###
POST ${api.url}/echo?password={{Password}}
Authorization: Basic clerk {{Password}}

{{Password}} {{Certificate}}
>>>
expect body == "nothing"
<<<
`;
  const secrets = JSON.stringify({ Password: password, Certificate: certificate }, null, 2);
  const run = await runAction({ 'a.http': file }, { github, inputs: { secrets, comment: 'true', log: 'run.log' } });
  expect(api.received[1].body).toBe(`${password} ${certificate}`);
  expect([run.outputs.failed, run.warnings]).toEqual(['1', []]);

  const firstLines = commandsIn(run.stdout.split('\n').slice(0, 4).join('\n'));
  expect(firstLines.map(({ name, message }) => `${name} ${message}`)).toEqual(
    [runtimeToken, githubToken, password, certificate].map((secret) => `add-mask ${secret}`),
  );
  expect(run.commands).toContainEqual({ name: 'add-mask', properties: {}, message: session });
  const everything = [
    run.output.replace(/^::add-mask::.*$/gm, ''),
    run.summary,
    run.read('run.log'),
    ...Object.values(github.artifacts.get('tprun-results')!),
    ...github.received.map(({ body }) => body),
  ].join('\n');
  const basic = Buffer.from(`clerk:${password}`).toString('base64').slice(10, 26);
  for (const piece of ['Zq81', 'LineOfKey', session, basic]) expect(everything).not.toContain(piece);
  expect(run.summary).toContain('/echo?password=***');
});

test("neither a script nor the start command can read the Action's tokens or secret inputs", async () => {
  const [api, github] = await Promise.all([startApi(), startGitHub()]);
  const files = {
    'dump.cjs': "require('node:fs').writeFileSync('start-env.json', JSON.stringify(process.env));",
    'a.tp': `--- INIT ts\ntp.setVariable('env', JSON.stringify(process.env));\n--- HTTP\nPOST ${api.url}/env\n\n{{env}}\n`,
  };
  const ready = await startApi();
  const start = `node dump.cjs && node -e "fetch('${ready.url}/done')"`;
  const waiting = await startApi({ '/': () => ({ status: ready.received.length > 0 ? 200 : 503 }) });
  const inputs = { secrets: 'Key=only-by-name', start, 'wait-on': waiting.url };
  const run = await runAction(files, { github, inputs, env: { ACTIONS_ID_TOKEN_REQUEST_TOKEN: 'oidc-request-token' } });
  expect([run.code, github.artifacts.size]).toEqual([0, 1]);
  for (const seen of [api.received[0].body, run.read('start-env.json')]) {
    expect(seen).toContain('GITHUB_RUN_ID');
    for (const token of [githubToken, runtimeToken, 'only-by-name', 'oidc-request-token'])
      expect(seen).not.toContain(token);
  }
});

const forged = '::set-output name=a::b\n  ::add-mask::x\r::stop-commands::y\n\u0085::group::z ##[debug]w';

async function forgingFiles() {
  const api = await startApi({ '/text': { headers: { 'Content-Type': 'text/plain' }, body: forged } });
  return { '::group::a.http': `### ::notice::name ##[group]\nGET ${api.url}/text\n>>>\nexpect body == "x"\n<<<\n` };
}

test.skipIf(process.platform === 'win32')('no body, test name or file name can issue a workflow command', async () => {
  const run = await runAction(await forgingFiles(), { inputs: { verbose: 'true', output: 'markdown' } });
  expect(run.stdout).toContain('stop-commands');
  expect(run.commands).toMatchObject([{ name: 'error', properties: { file: '::group::a.http', line: '4' } }]);
});

test.skipIf(process.platform === 'win32')(
  'the CLI annotates under GITHUB_ACTIONS, as safely, and not elsewhere',
  async () => {
    const [[name, text]] = Object.entries(await forgingFiles());
    const workspace = folderWith({ [`api/${name}`]: text });
    const cwd = `${workspace}/api`;
    const run = await runCli(['-v'], { cwd, env: { GITHUB_ACTIONS: 'true', GITHUB_WORKSPACE: workspace } });
    expect(commandsIn(run.output)).toMatchObject([{ name: 'error', properties: { file: `api/${name}`, line: '4' } }]);
    expect((await runCli([], { cwd })).output).not.toContain('::error');
  },
);
