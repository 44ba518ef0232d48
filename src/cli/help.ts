import { optionTable } from '../commands/options/option-table.js';
import type { Flag } from './arguments.js';
import type { Command } from './command.js';

type Row = [left: string, right: string];

const introduction = 'Runs plain-text API tests (.tp, .http, .httptest.json) and points at the line that failed.';

const closing = `Every option is also read from the environment: --env-file from TPRUN_ENV_FILE, and so on.

Exit codes:
  0    nothing failed
  1    a test failed or errored, or a threshold was missed; with --strict, also a warning, or no test ran
  2    wrong usage or configuration, a file that does not load, or no tests found
  130  interrupted

Examples:
  tprun tests/api -e staging --secret ApiKey="$API_KEY"
  tprun --start "npm start" --wait-on http://localhost:3000/health -r junit.xml
  tprun tests --jobs 8 --tags smoke
  tprun tests/orders.tp --stress --duration 1m --rate 100 --threshold 'p95<200ms'`;

/** `others` are the commands to list, when the help is for the whole program. */
export function helpText(command: Command, others: Command[], commonFlags: Flag[]): string {
  const commandRows = others.map(
    ({ name, aliases, usage, help }): Row => [`${name} ${usage}`, help + also(aliases.slice(0, 1))],
  );
  const sections = [
    others.length > 0 ? introduction : `${command.help.charAt(0).toUpperCase()}${command.help.slice(1)}.`,
    `Usage: tprun ${others.length > 0 ? '[command]' : command.name} ${command.usage} [options]`.replace('  ', ' '),
    section('Commands', commandRows),
    ...command.groups.map((group) => section(group, optionTable.filter((row) => row.group === group).map(flagRow))),
    section(command.groups.length > 0 ? 'Other' : 'Options', [...command.flags, ...commonFlags].map(flagRow)),
    command.name === 'test' ? closing : '',
  ];
  return `${sections.filter(Boolean).join('\n\n')}\n`;
}

function flagRow({ name, short, value, aliases, help }: Flag): Row {
  return [
    `${short ? `-${short}, ` : '    '}--${name} ${value ?? ''}`,
    help + also(aliases?.map((alias) => (alias.length === 1 ? `-${alias}` : `--${alias}`))),
  ];
}

function also(names: string[] = []): string {
  return names.length > 0 ? ` (also ${names.join(', ')})` : '';
}

function section(title: string, rows: Row[]): string {
  return rows.length === 0
    ? ''
    : [`${title}:`, ...rows.map(([left, right]) => `  ${left.padEnd(31)} ${right}`)].join('\n');
}
