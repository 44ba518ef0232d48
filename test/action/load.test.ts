import { expect, test } from 'vitest';
import { startApi } from '../support/api.js';
import { runAction } from '../support/github-runner.js';
import { startGitHub } from '../support/github-service.js';

test('a load test reaches the summary, the check, the comment and the outputs, without its secrets', async () => {
  const [secret, later] = ['plum-7f3a9c41', 'quince-52be07d9'];
  const api = await startApi({ '/key': { body: { key: secret, other: later } } });
  const github = await startGitHub();
  const checks = 'expect body.key == "none"\nexpect body.other == "none"';
  const files = { 'a.http': `### Show ${secret}\nGET ${api.url}/key\n>>>\n${checks}\n<<<\n` };
  const load = { stress: 'true', duration: '300ms', rate: '20', threshold: 'p95<60s\nerrors<1%' };
  const run = await runAction(files, { github, inputs: { ...load, secrets: `Key=${secret}`, comment: 'true' } });

  expect([run.code, github.refused]).toEqual([1, []]);
  expect(run.outputs).toMatchObject({
    passed: '1',
    failed: '2',
    'error-rate': '100',
    requests: `${api.received.length}`,
  });
  const [check] = github.checks;
  expect(check.output.title).toMatch(/requests? at .* 100% errors/);
  for (const text of [run.summary, check.output.summary, github.comments[0].body]) {
    expect(text).toMatch(/missed \| `errors<1%` \| 100% \| 100 times the limit.*met \| `p95<60s`.*### Errors/s);
    expect(text).not.toContain(secret);
  }
  const reports = github.artifacts.get('tprun-results')!;
  expect(reports['report.html']).toContain('<figure class="plot latency">');
  expect(JSON.stringify(reports)).not.toContain(secret);

  const inputs = { merge: 'load.json', secrets: `Other=${later}` };
  const merged = await runAction({ 'load.json': reports['results.json'] }, { inputs });
  expect(merged.outputs).toMatchObject({ failed: '2', p95: run.outputs.p95, rps: run.outputs.rps });
  expect(run.summary).toContain(later);
  expect(merged.summary + merged.read('tprun-results/results.json')).not.toContain(later);
});
