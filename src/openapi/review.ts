import { Fault, type Problem, problemOf } from '../model/fault.js';
import type { Api } from './document/api.js';
import type { Node } from './document/node.js';
import { RuleCompiler } from './schema/compile.js';

/** Every mistake in the document that some exchange could run into. A run finds only those that it meets. */
export function problemsOfApi(api: Api): Problem[] {
  const rules = new RuleCompiler(api);
  const problems: Problem[] = [];
  const attempt = (node: Node, partsOf: () => readonly { schema: Node | undefined }[]): void => {
    try {
      for (const { schema } of partsOf()) if (schema) rules.ruleFor(schema);
    } catch (thrown) {
      problems.push(problemOf(thrown, (thrown instanceof Fault && thrown.details.span) || node.span));
    }
  };
  for (const operation of api.operations) {
    attempt(operation.node, () => [...operation.parameters, ...(operation.requestBody?.content ?? [])]);
    for (const status of operation.statuses) {
      attempt(operation.node, () => [...operation.response(status).headers, ...operation.response(status).content]);
    }
  }
  return problems;
}
