import { refuseUsage } from '../../model/fault.js';
import type { Secrets } from '../../secrets/secrets.js';
import { type Arguments, optionsFrom } from '../arguments.js';
import { runMarker } from './messages.js';

/** Each run is a process of its own, so that nothing which was parsed or registered outlives an edit. */
export async function watch(args: Arguments, secrets: Secrets): Promise<number> {
  if (process.env[runMarker] && process.send) return (await import('./one-run.js')).runForWatcher(secrets);
  const options = optionsFrom(args);
  if (options.stress) refuseUsage('--watch cannot be used with --stress.', 'Each edit would start a load test.');
  // It stays in the list of processes for hours, where its command line would show each --secret.
  process.title = 'tprun --watch';
  return new (await import('./watcher.js')).Watcher(options).watch();
}
