// The runner's host, in the terms in which C# asks for the outside world.

import type { Network, RunOptions } from '../../csharp/index.js';
import { isTimeout } from '../../http/call.js';
import { CookieStore } from '../../http/cookies.js';
import type { Problem } from '../../model/fault.js';
import type { ScriptHost } from '../host.js';

export const advice = {
  onTimeLimit: 'Look for a loop or a wait that never ends, or raise --script-timeout.',
  onExit: (code: number): string => `Call tp.Exit(${code}) instead.`,
};

function networkOf(host: ScriptHost): Network {
  return {
    isTimeout,
    createCookies: () => host.createCookieStore(),
    send(request, { handler, ...settings }) {
      if (!handler) return host.send(request, settings);
      const { cookies } = handler;
      if (cookies && !(cookies instanceof CookieStore)) throw new Error('These cookies come from another network');
      return host.send(request, { ...settings, ...handler, cookies });
    },
  };
}

/** For one run of a script's top level, or one call into it. */
export class HostOptions implements RunOptions {
  readonly timeLimitMs: number;
  readonly signal: AbortSignal;
  readonly advice = advice;
  private unendedLine = '';

  constructor(readonly host: ScriptHost) {
    this.timeLimitMs = host.timeLimitMs;
    this.signal = host.signal;
  }

  get network(): Network {
    return networkOf(this.host);
  }

  warn(problem: Problem): void {
    this.host.warn(problem);
  }

  /** `Console` writes pieces, and the host takes lines. */
  write(text: string): void {
    const lines = text.split(/\r?\n/);
    lines[0] = this.unendedLine + lines[0];
    this.unendedLine = lines.pop() ?? '';
    for (const line of lines) this.host.log('info', line);
  }

  /** Gives the host a last line that has no end. */
  flush(): void {
    if (this.unendedLine !== '') this.host.log('info', this.unendedLine);
  }
}
