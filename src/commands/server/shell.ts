// Which shell runs the start command.
import { delimiter, join } from 'node:path';
import { isFile } from '../../files/stat.js';

export interface Invocation {
  file: string;
  args: string[];
  /** `file` is a command line for the system's shell, /bin/sh or cmd.exe. */
  shell: boolean;
}

/** `asStep` asks for what a workflow's `run:` does: it stops at the first line that fails. */
export function invocationOf(
  command: string,
  asStep: boolean,
  platform: NodeJS.Platform = process.platform,
  find: (program: string) => string | undefined = onPath,
): Invocation {
  const plain = { file: command, args: [], shell: true };
  if (platform !== 'win32') {
    return asStep ? { file: find('bash') ?? '/bin/sh', args: ['-e', '-c', command], shell: false } : plain;
  }
  // One line may have been written for cmd.exe, which would drop any further lines.
  if (!command.trim().includes('\n')) return plain;
  const script = `$ErrorActionPreference = 'Stop'\n${command}\nif (Test-Path variable:LASTEXITCODE) { exit $LASTEXITCODE }`;
  // Encoded, its quotes survive the command line.
  const encoded = Buffer.from(script, 'utf16le').toString('base64');
  const args = ['-NoProfile', '-NonInteractive', '-OutputFormat', 'Text', '-EncodedCommand', encoded];
  return { file: find('pwsh.exe') ?? 'powershell.exe', args, shell: false };
}

function onPath(program: string): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  return folders.map((folder) => join(folder, program)).find((path) => isFile(path));
}
