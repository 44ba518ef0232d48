import { expect, test } from 'vitest';
import { startApi } from '../support/api.js';
import { runFiles } from '../support/cli.js';
import { check, warningsOf } from '../support/findings.js';
import { nameOf, numbered } from '../support/test-files.js';

async function run(conditions: string[]) {
  const api = await startApi();
  const args = ['--var', `api=${api.url}`];
  const texts = conditions.map(
    (condition) => `@tier = gold\n# @if ${condition}\nGET {{api}}/\n\n###\n# @name below\nGET {{api}}/\n`,
  );
  const environments = { 'http-client.env.json': '{ "ci": { "region": "eu", "tiers": "all" } }' };
  const result = await runFiles({ ...numbered(texts), ...environments }, args);
  const warned = [...new Set(warningsOf(result).map((line) => line.split(' ')[0]))];
  return { code: result.code, warned, found: [...new Set((await check(result.folder, args)).found)] };
}

test('a condition that is likely a slip draws a warning, in a run and in check', async () => {
  const conditions = [
    '{{teir}} == gold',
    '{{regoin}}',
    '{{tier}} == Gold',
    '{{tier}} != glod',
    'tier == gold',
    '{{tier}} == iron || gold',
    '{{tier}} == gold && region == eu',
    '{{tier}} == iron or gold',
    '{{tier}} equals iron',
    'not {{tier}}',
    '{{tier}} == “gold”',
    '{{below.response.body.$.method}} == GET',
    '{{nowhere.response.body.$.method}} == GET',
    '{{$procesEnv HOME}}',
  ];
  const places = conditions.map((_, index) => `${nameOf(index)}:2`);
  expect(await run(conditions)).toEqual({ code: 0, warned: places, found: places.map((place) => `warning ${place}`) });
});

test('a sound condition is quiet, whether it holds or not', async () => {
  const conditions = [
    '{{NIGHTLY}}',
    '{{NIGHTLY}} == 1',
    '{{region}} == eu',
    '{{tiers}}',
    '{{tier}} == bold',
    '{{tier}} == gold || {{tier}} == GOLD',
    '{{tier}} != "black and white"',
    '{{tier}} != not found',
    '!({{tier}} == iron) && true',
  ];
  expect(await run(conditions)).toEqual({ code: 0, warned: [], found: [] });
});

test('a condition on a response warns of a member that is nearly there', async () => {
  const { url } = await startApi();
  const asking = (member: string) => `###\n# @if first.response.body.$.${member} GET\nGET ${url}/\n\n`;
  const result = await runFiles({ 'a.http': `# @name first\nGET ${url}/\n\n${asking('mehtod')}${asking('error')}` });
  expect(warningsOf(result)).toEqual([expect.stringMatching(/^a.http:5 .*Did you mean 'method'/)]);
});
