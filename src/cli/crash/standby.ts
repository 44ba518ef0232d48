// A shell that waits beside the run, and starts tprun again to write the reports if the run dies. A supervising
// Node would cost every run a second start; this costs a few milliseconds.
import { spawn } from 'node:child_process';
import type { Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { createJournal } from '../../commands/crash/journal.js';
import { temporaryPathIn } from '../../files/temporary-files.js';
import { environmentForReports, ownScript } from './own-command.js';

/**
 * On a full heap Node writes a diagnostic report before it aborts. It is pointed at descriptor 6, a pipe that is
 * already full. Opening it tells the shell that memory ran out, and writing to it keeps the dying process, and so
 * whoever waits for it, until the reports are there. Nothing reads the pipe, so the diagnosis is stored nowhere.
 */
const layTrap = `
if mkfifo -m 600 "$0"; then
  exec 7<>"$0"
  rm "$0"
  dd if=/dev/zero of=/dev/fd/7 bs=4096 count=4096 oflag=nonblock
  exec 6</dev/fd/7 7>&-
  isLaid=1
fi 2>/dev/null`;

/** Its input ends when the run's process does, after one line if that was in good order. */
const wait = `
{
  [ "$isLaid" ] && true </dev/fd/6 && echo full &
  read -r how
  echo "\${how:-gone}"
} 2>/dev/null | {
  read -r how
  [ "$how" = done ] || TPRUN_AFTERMATH=$how "$@"
  [ "$how" = full ] && kill -KILL "$PPID" 2>/dev/null
  kill -KILL 0
}`;

/** Gives the descriptor of the journal, which is the shell's descriptor 3. */
export function startStandby(): number | undefined {
  const journal = process.platform === 'win32' ? undefined : createJournal();
  if (journal === undefined) return undefined;
  const { report } = process;
  const isReportInUse = report.reportOnFatalError || report.reportOnSignal || report.reportOnUncaughtException;
  const traps = process.platform === 'linux' && !isReportInUse;
  const tprun = [process.execPath, ...ownScript()];
  const shell = spawn('/bin/sh', ['-c', (traps ? layTrap : '') + wait, temporaryPathIn(tmpdir()), ...tprun], {
    stdio: ['pipe', 'inherit', 'inherit', journal],
    // A group of its own, which Ctrl-C does not reach and which it ends as a whole.
    detached: true,
    env: environmentForReports(),
  });
  shell.on('error', () => {}).unref();
  if (shell.pid === undefined) return undefined;
  const input = shell.stdin as Socket;
  input.on('error', () => {}).unref();
  process.on('exit', () => input.write('done\n'));
  if (traps) {
    const directory = `/proc/${shell.pid}/fd`;
    Object.assign(report, { directory, filename: '6', excludeNetwork: true, reportOnFatalError: true });
  }
  return journal;
}
