// The process of one run.
import type { Session } from '../../commands/session.js';
import type { ServerNews } from '../../commands/watch/kept-server.js';
import type { Server } from '../../commands/watch/round.js';
import { WatchedRun } from '../../commands/watch/watched-run.js';
import { Fault } from '../../model/fault.js';
import type { Options } from '../../model/options.js';
import { redactWarning } from '../../secrets/redact-result.js';
import type { Secrets } from '../../secrets/secrets.js';
import { showRun } from '../run.js';
import { type FromRun, runMarker, type ToRun } from './messages.js';
import { Screen } from './screen.js';

export async function runForWatcher(secrets: Secrets): Promise<number> {
  delete process.env[runMarker];
  const interruption = new AbortController();
  process.on('message', (message: ToRun) => message.type === 'interrupt' && interruption.abort());
  process.on('disconnect', () => interruption.abort());
  const { order, options, memory } = (await ask({ type: 'ready' }, 'job')).job;

  const run = new WatchedRun(options, memory);
  const choice = await run.choose(order.wish, order.changes ?? []);
  const isShown = new Screen(options).begin(order, choice);
  const report = (): Promise<void> =>
    tell({ type: 'memory', memory, written: run.writes(), isShown, hasRun: choice.runs });
  await report();
  if (!choice.runs) return 0;

  const ofRun = order.updatesSnapshots ? { ...options, updateSnapshots: true } : options;
  const code = await showRun(ofRun, secrets, (given, session) => {
    let settled = given;
    const onOptions = (options: Options): void => {
      settled = options;
      session.onOptions?.(options);
    };
    const signal = AbortSignal.any([session.signal, interruption.signal]);
    const own = { ...session, signal, onOptions };
    return run.run(
      given,
      own,
      watchersServer(own, () => settled),
    );
  });
  await report();
  return code;
}

function watchersServer({ secrets, signal, onEvent }: Session, optionsOf: () => Options): Server {
  const refuse = ({ error }: ServerNews): void => {
    if (error && !signal.aborted) throw new Fault('usage', error.message, { hint: error.hint });
  };
  return {
    async start(warn) {
      const { news } = await ask({ type: 'startServer', options: optionsOf() }, 'server');
      if (news.restart) {
        const output = news.restart.hint ? ` ${news.restart.hint}` : '';
        const text = secrets.redact(`The server of --start was gone, so it was started again.${output}`);
        onEvent({ type: 'log', level: 'warning', text });
      }
      for (const warning of news.warnings ?? []) warn(redactWarning(warning, secrets));
      refuse(news);
    },
    confirmAlive: async () => refuse((await ask({ type: 'checkServer' }, 'server')).news),
    stop: async () => {},
  };
}

function tell(message: FromRun): Promise<void> {
  // With the watcher gone there is nobody to tell.
  return new Promise((resolve) => process.send?.(message, () => resolve()));
}

function ask<Type extends ToRun['type']>(question: FromRun, type: Type): Promise<ToRun & { type: Type }> {
  return new Promise((resolve, reject) => {
    const giveUp = (): void => reject(new Fault('usage', 'The watcher has ended.'));
    const listen = (message: ToRun): void => {
      if (message.type !== type) return;
      process.off('message', listen).off('disconnect', giveUp);
      resolve(message as ToRun & { type: Type });
    };
    if (!process.connected) giveUp();
    process.on('message', listen).on('disconnect', giveUp);
    void tell(question);
  });
}
