import { expect, it } from 'vitest';
import { startApi } from '../support/api.js';
import { runFiles } from '../support/cli.js';

it('reads standard paths in checks, captures and request variables', async () => {
  const body = '{"the boats": [{"name": "Tern", "id": 9007199254740993}, {"name": "Sea Mew", "id": 2}]}';
  const api = await startApi({ '/boats': { body } });
  const text = `# @name list
GET ${api.url}/boats

>>>
expect jsonpath $ ['the boats'] [?match(@.name, "Sea .*")] .id == 2
expect jsonpath $["the boats"][?length(@.name) == 4 && count(@.*) >= 2].id == 9007199254740992
<<<

>>>capture
id from jsonpath $['the boats'][?search(@.name, '^T')].id
<<<

###
GET ${api.url}/{{id}}/{{list.response.body.$['the boats'][?value(@..id) > 2].name}}
`;
  const run = await runFiles({ 'boats.http': text }, ['--dialect', 'hitspec']);
  expect(run.places).toEqual(['boats.http:6']);
  expect(api.received[1].url).toBe('/9007199254740993/Tern');
});
