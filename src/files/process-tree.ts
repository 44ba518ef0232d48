import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';

/** Short, because a cancelled GitHub job leaves about 7 s for everything. */
const graceMs = 2000;

/** Asks a process group's leader and all that it started to end, and forces those that do not. */
export async function stopTree(pid: number): Promise<void> {
  if (process.platform === 'win32') return killTree(pid);
  const targets = targetsOf(pid);
  for (const target of targets) signal(target, 'SIGTERM');
  const deadline = performance.now() + graceMs;
  while (isAlive(pid, targets) && performance.now() < deadline) await sleep(5);
  for (const target of targets) signal(target, 'SIGKILL');
}

export function killTree(pid: number): void {
  if (process.platform === 'win32') spawnSync('taskkill', ['/pid', String(pid), '/t', '/f'], { stdio: 'ignore' });
  else for (const target of targetsOf(pid)) signal(target, 'SIGKILL');
}

/** Whether anything is left in the group of a leader that has ended. */
export function hasSurvivors(leader: number): boolean {
  return process.platform !== 'win32' && signal(-leader, 0);
}

/** The group, and on Linux also the descendants that have left it. */
function targetsOf(leader: number): number[] {
  const all = runningProcesses();
  const family = new Set(all.filter(({ group }) => group === leader));
  for (const member of family) for (const other of all) if (other.parent === member.pid) family.add(other);
  return [-leader, ...[...family].filter(({ group }) => group !== leader).map(({ pid }) => pid)];
}

function isAlive(leader: number, targets: number[]): boolean {
  // A signal also reaches a zombie, which in a container with no init stays for ever.
  if (process.platform !== 'linux') return signal(-leader, 0);
  return runningProcesses().some(({ pid, group }) => group === leader || targets.includes(pid));
}

function runningProcesses(): { pid: number; parent: number; group: number }[] {
  if (process.platform !== 'linux') return [];
  return readdirSync('/proc').flatMap((name) => {
    try {
      const stat = /^\d+$/.test(name) ? readFileSync(`/proc/${name}/stat`, 'utf8') : undefined;
      const [state, parent, group] = stat?.slice(stat.lastIndexOf(')') + 2).split(' ') ?? [];
      return state && state !== 'Z' ? [{ pid: Number(name), parent: Number(parent), group: Number(group) }] : [];
    } catch {
      return [];
    }
  });
}

function signal(target: number, name: NodeJS.Signals | 0): boolean {
  try {
    return process.kill(target, name);
  } catch {
    return false;
  }
}
