import { executionAsyncId } from 'node:async_hooks';

interface LegacyProcess {
  noDeprecation?: boolean;
  binding(name: 'async_wrap'): { popAsyncContext(id: number): void };
}

/**
 * Before Node 24, a parallel run has hooks around each promise job. A job that is stopped at the time limit never
 * leaves its hook, and Node would abort on finding that out. No public API can close it.
 */
export function unwindAsyncStack(toId: number): void {
  if (executionAsyncId() === toId) return;
  const legacy = process as unknown as LegacyProcess;
  const wasQuiet = legacy.noDeprecation;
  if (!wasQuiet) legacy.noDeprecation = true;
  const hooks = legacy.binding('async_wrap');
  if (!wasQuiet) legacy.noDeprecation = false;
  while (executionAsyncId() !== toId && executionAsyncId() !== 0) hooks.popAsyncContext(executionAsyncId());
}
