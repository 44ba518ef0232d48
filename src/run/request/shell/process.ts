import { type ChildProcess, spawn } from 'node:child_process';
import { hasSurvivors, killTree, stopTree } from '../../../files/process-tree.js';

export interface Launch {
  folder: string;
  values: Record<string, string>;
  limitMs: number;
  signal: AbortSignal;
}

export interface Ending {
  /** The exit code, the signal's name, or why it did not end by itself. */
  how: number | NodeJS.Signals | 'late' | 'interrupted';
  /** The end of both streams. */
  output: string;
}

const keptOutputLength = 64 * 1024;
/** A process in the background keeps the pipes open after its command has ended. */
const drainMs = 100;

/** The commands that still run, or have left something running. Nothing of them outlives tprun. */
const leaders = new Set<number>();
process.on('exit', () => leaders.forEach(killTree));

export async function runInShell(script: string, { folder, values, limitMs, signal }: Launch): Promise<Ending> {
  if (signal.aborted) return { how: 'interrupted', output: '' };
  const child = spawn(script, {
    shell: true,
    cwd: folder,
    env: { ...process.env, ...values },
    stdio: ['ignore', 'pipe', 'pipe'],
    // A process group of its own lets one signal reach its children too.
    detached: process.platform !== 'win32',
    windowsHide: true,
  });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) {
    stream?.setEncoding('utf8').on('data', (text: string) => {
      output = (output + text).slice(-keptOutputLength);
    });
  }
  const { pid } = child;
  if (pid !== undefined) leaders.add(pid);
  const how = await endOf(child, limitMs, signal);
  if (pid !== undefined) {
    if (how === 'late' || how === 'interrupted') await stopTree(pid);
    if (!hasSurvivors(pid)) leaders.delete(pid);
  }
  return { how, output };
}

function endOf(child: ChildProcess, limitMs: number, signal: AbortSignal): Promise<Ending['how']> {
  let timer: NodeJS.Timeout;
  let interrupt: () => void;
  return new Promise<Ending['how']>((resolve, reject) => {
    timer = setTimeout(resolve, limitMs, 'late');
    interrupt = () => resolve('interrupted');
    signal.addEventListener('abort', interrupt);
    child.on('error', reject).on('exit', (code, name) => {
      const finish = (): void => resolve(code ?? name ?? 1);
      clearTimeout(timer);
      timer = setTimeout(finish, drainMs);
      child.on('close', finish);
    });
  }).finally(() => {
    clearTimeout(timer);
    signal.removeEventListener('abort', interrupt);
  });
}
