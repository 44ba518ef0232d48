import { availableParallelism, homedir, hostname, userInfo } from 'node:os';
import { Fault } from '../../../model/fault.js';
import type { Type } from '../../runtime/declarations.js';
import { defineEnum, defineType } from '../../runtime/define.js';
import { currentRun } from '../../runtime/run.js';
import { notEmpty, notNull } from '../arguments.js';

const anyTarget = 'EnvironmentVariableTarget target = EnvironmentVariableTarget.Process';

function getVariable(name: string | null): string | undefined {
  const key = notNull(name, 'variable');
  return Object.hasOwn(process.env, key) ? process.env[key] : undefined;
}

function setVariable(name: string | null, value: string | null): void {
  if (value === null) delete process.env[notEmpty(name, 'variable')];
  else process.env[notEmpty(name, 'variable')] = value;
}

function exit(code: number): never {
  throw new Fault(
    'script',
    `The script called Environment.Exit(${code}), which would end the run without its reports.`,
    {
      hint: currentRun().options.advice?.onExit(code),
    },
  );
}

const platforms = { Windows: 'win32', Linux: 'linux', MacOS: 'darwin' };

export const environmentTypes: Type[] = [
  defineType('static class System.Environment', {
    members: {
      // One line ending everywhere, so that a script's results do not depend on the machine.
      'static string NewLine': () => '\n',
      [`static string GetEnvironmentVariable(string variable, ${anyTarget})`]: getVariable,
      [`static void SetEnvironmentVariable(string variable, string value, ${anyTarget})`]: setVariable,
      'static string ExpandEnvironmentVariables(string name)': (text: string) =>
        text.replace(/%([^%]+)%/g, (written, name: string) => getVariable(name) ?? written),
      'static string CurrentDirectory': () => process.cwd(),
      'static string MachineName': () => hostname().split('.')[0],
      'static string UserName': () => userInfo().username,
      'static int ProcessorCount': availableParallelism,
      'static int ProcessId': () => process.pid,
      'static int CurrentManagedThreadId': () => 1,
      'static bool Is64BitProcess': () => true,
      'static bool UserInteractive': () => false,
      'static int TickCount': () => Math.floor(performance.now()),
      'static long TickCount64': () => Math.floor(performance.now()),
      'static string GetFolderPath(SpecialFolder folder)': () => homedir(),
      'static void Exit(int exitCode)': exit,
    },
  }),
  defineEnum('System.Environment.SpecialFolder', { UserProfile: 40 }),
  defineEnum('System.EnvironmentVariableTarget', ['Process', 'User', 'Machine']),
  defineType('sealed class System.OperatingSystem', {
    members: Object.fromEntries(
      Object.entries(platforms).map(([name, platform]) => [
        `static bool Is${name}()`,
        () => process.platform === platform,
      ]),
    ),
  }),
];
