import { types } from 'node:util';
import { Fault } from '../../../model/fault.js';
import type { Span } from '../../../model/span.js';
import { generatorBody } from '../../review/findings.js';
import type { Realm } from '../realm/realm.js';

/** Runs the body of a test. One that is a bare condition, such as `() => status === 200`, has to hold. */
export async function runTestBody(realm: Realm, span: Span, body: () => unknown): Promise<void> {
  const result = await realm.enter(body, { span, isTest: true });
  if (result === false) throw new Fault('assertion', 'The test returned false.', { span });
  if (types.isGeneratorObject(result))
    throw new Fault('script', generatorBody.message, { span, hint: generatorBody.hint });
  if (typeof result === 'function') {
    realm.warn('The test gives a function, which nothing calls.', "Call it with '()'.", span);
  }
}
