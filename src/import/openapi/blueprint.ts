import type { Api } from '../../openapi/document/api.js';
import { RuleCompiler } from '../../openapi/schema/compile.js';
import { BaseUrls } from './base-urls.js';
import { Credentials } from './credentials.js';
import { Lifecycles } from './resources/lifecycles.js';
import { Origins } from './resources/origins.js';
import { Variables } from './variables.js';

/** What is worked out once for a document, and shared by all the files that are written from it. */
export interface Blueprint {
  api: Api;
  rules: RuleCompiler;
  origins: Origins;
  lifecycles: Lifecycles;
  variables: Variables;
  baseUrls: BaseUrls;
  credentials: Credentials;
}

export function blueprintOf(api: Api, baseUrl: string | undefined): Blueprint {
  const rules = new RuleCompiler(api);
  const origins = new Origins(api, rules);
  const variables = new Variables();
  const baseUrls = new BaseUrls(api, baseUrl, variables);
  const credentials = new Credentials(api, variables, baseUrls);
  return { api, rules, origins, lifecycles: new Lifecycles(api.operations, origins), variables, baseUrls, credentials };
}
