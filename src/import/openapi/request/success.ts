// What a request expects of its answer.
import { isJsonMediaType } from '../../../message/body-json.js';
import type { Operation } from '../../../openapi/document/operation.js';
import type { Field, ImportedRequest } from '../../model.js';
import { attempt } from '../attempt.js';

/** The documented statuses that mean success. A redirect counts only where there is no other. */
export function successesOf({ statuses }: Operation): string[] {
  const ofClass = (digit: number): string[] =>
    statuses.filter((each) => new RegExp(`^${digit}(?:\\d\\d|xx)$`, 'i').test(each));
  return ofClass(2).length > 0 ? ofClass(2) : ofClass(3).filter((status) => status !== '304');
}

export function expectationOf(operation: Operation): Pick<ImportedRequest, 'checks' | 'noRedirect'> {
  const successes = successesOf(operation);
  const noRedirect = successes[0]?.startsWith('3') ?? false;
  const codes = successes.map(Number);
  const statusFrom = noRedirect ? 300 : 200;
  const isExact = codes.length > 0 && codes.every(Number.isInteger);
  return { noRedirect, checks: [isExact ? { status: codes } : { statusFrom, statusTo: statusFrom + 99 }] };
}

/** Only where the server has a choice. JSON is what captures and the contract can read. */
export function acceptHeadersOf(operation: Operation): Field[] {
  const content = successesOf(operation).flatMap((status) => attempt(() => operation.response(status).content) ?? []);
  const types = [...new Set(content.map(({ type }) => type))].filter((type) => !type.includes('*'));
  const value = types.find((type) => type === 'application/json') ?? types.find(isJsonMediaType) ?? types[0];
  const isObvious = types.length === 1 && value === 'application/json';
  return value === undefined || isObvious ? [] : [{ name: 'Accept', value }];
}
