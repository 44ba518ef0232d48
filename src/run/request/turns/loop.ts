// The turns of httpyac's `@loop`.
import { jsonTypeOf } from '../../../json/values.js';
import { Fault } from '../../../model/fault.js';
import { limits } from '../../../model/limits.js';
import type { Turn, TurnSource } from '../../../model/turns.js';
import type { Json, Value } from '../../../model/value.js';
import { World } from '../../../script/httpyac/world.js';
import { fromScript } from '../../../script/typescript/realm/values.js';
import { hostOf } from '../../scripts/running.js';
import { enableExpressions } from '../expressions.js';
import type { RequestRun } from '../state.js';

type Loop = TurnSource & { kind: 'loop' };

export async function* turnsOfLoop(loop: Loop, requestRun: RequestRun): AsyncGenerator<Turn> {
  const { form, item, expression, span } = loop;
  const turn = (index: number, value: Json = null): Turn => ({
    label: `turn ${index + 1}`,
    origin: `turn ${index + 1} of the loop on line ${span.line}`,
    values: new Map<string, Value>([['$index', index], ...(item ? [[item, value] as const] : [])]),
  });
  const isDryRun = requestRun.fileRun.options.dryRun;
  await enableExpressions(requestRun);
  const world = World.of(await hostOf(requestRun.fileRun), expression);
  const tooLong = new Fault('limit', `A loop may have at most ${limits.loopTurns} turns.`, { span });
  let index = 0;
  // No script has run and no response has come that could tell the turns.
  if (isDryRun && form !== 'count') yield { ...turn(index++), values: new Map([['$index', 0]]) };
  else if (form === 'while') {
    const holds = (): boolean => {
      const text = `($index => (${expression.text}\n))(${index})`;
      return world.evaluate({ text, span: expression.span }, Boolean);
    };
    while (holds()) {
      if (index === limits.loopTurns) throw tooLong;
      yield turn(index++);
    }
  } else {
    const list = form === 'each' ? world.evaluate(expression, (value) => listIn(value, loop)) : undefined;
    const count = list?.length ?? Number(expression.text);
    if (count > limits.loopTurns) throw tooLong;
    for (; index < count; index++) yield turn(index, list?.[index]);
  }
  if (index === 0 && !/\/[/*]\s*as written/i.test(expression.text)) {
    const hint = "If that may be, end the line with '// as written'.";
    requestRun.warn({ severity: 'warning', message: 'This loop has no turn, so its request is not sent.', span, hint });
  }
}

function listIn(value: unknown, { expression }: Loop): Json[] {
  const list = fromScript(value);
  if (Array.isArray(list)) return list;
  const type = value === undefined ? 'undefined' : jsonTypeOf(list);
  throw new Fault('usage', `A loop needs a list, but the type of '${expression.text}' is ${type}.`);
}
