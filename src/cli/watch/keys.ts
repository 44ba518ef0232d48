export type KeyAction = 'all' | 'failed' | 'last' | 'update' | 'server' | 'help' | 'quit' | 'interrupt';

interface Key {
  action: KeyAction;
  characters: string;
  label: string;
  help: string;
}

export const keys: Key[] = [
  { action: 'all', characters: 'a\r\n', label: 'a, Enter', help: 'run all tests' },
  { action: 'failed', characters: 'f', label: 'f', help: 'run the files that are failing' },
  { action: 'last', characters: 'r', label: 'r', help: 'repeat the last run' },
  { action: 'update', characters: 'u', label: 'u', help: 'run the failing files and rewrite their snapshots' },
  { action: 'server', characters: 's', label: 's', help: 'restart the server of --start and run all tests' },
  { action: 'help', characters: 'h?', label: 'h', help: 'show these keys' },
  { action: 'quit', characters: 'q\x04', label: 'q', help: 'quit' },
  { action: 'interrupt', characters: '\x03\x1c', label: 'Ctrl-C', help: 'stop the run, or quit if there is none' },
];

const controlZ = '\x1a';

/** Takes over the keyboard, and gives the function that hands it back. */
export function listenToKeys(onKey: (action: KeyAction) => void): () => void {
  const { stdin } = process;
  const take = (): void => void stdin.setRawMode(true);
  const release = (): void => void stdin.setRawMode(false);
  const hear = (typed: string): void => {
    if (typed === controlZ && process.platform !== 'win32') {
      release();
      // The whole job, as the terminal would. It returns once the job goes on.
      process.kill(0, 'SIGTSTP');
      take();
    }
    // Arrow keys and pasted text hold letters too.
    const isOneKey = new Set(typed).size === 1;
    for (const character of isOneKey ? typed.toLowerCase() : '') {
      const key = keys.find(({ characters }) => characters.includes(character));
      if (key) onKey(key.action);
    }
  };
  // A terminal that was closed can no longer be read or set.
  stdin.on('error', () => onKey('quit')).on('end', () => onKey('quit'));
  take();
  stdin.setEncoding('utf8').on('data', hear);
  return () => {
    release();
    stdin.off('data', hear).pause();
  };
}
